using JokerC.Fuzz;
using SharpFuzz;

switch (args)
{
    case ["instrument", var assembly]:
        Fuzzer.Instrument(assembly, _ => true, Options.Value);
        return 0;

    case ["fuzz", var target]:
        Fuzzer.OutOfProcess.Run(stream =>
        {
            using var input = new MemoryStream();
            stream.CopyTo(input);
            Targets.Check(target, input.ToArray());
        });
        return 0;

    case ["replay", var target, .. var files]:
        return Array.ConvertAll(files, file => Passes(target, file)).Contains(false) ? 1 : 0;

    default:
        Console.Error.WriteLine("Run this through tools/fuzz.");
        return 2;
}

static bool Passes(string target, string file)
{
    try
    {
        Targets.Check(target, File.ReadAllBytes(file));
        return true;
    }
    catch (Exception fault)
    {
        Console.WriteLine($"{file}: {fault}");
        return false;
    }
}
