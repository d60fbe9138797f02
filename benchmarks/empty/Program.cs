// The yardstick for start-up: what any program on the .NET runtime costs.
Console.WriteLine("hello");
