using System.Text.Json;
using JokerC.Runtime;
using Orders;

const int Least = 500;
try
{
    Console.WriteLine($"Customers from {Money.FormatCents(Least)}:");
    var totals = Report.Totals(Console.In, (int cents) => cents >= Least);
    Console.WriteLine(JsonSerializer.Serialize(totals, JokerJsonConverter.TypeInfo));
    return 0;
}
catch (JokerException error)
{
    Console.Error.WriteLine(error.Report);
    return 1;
}
