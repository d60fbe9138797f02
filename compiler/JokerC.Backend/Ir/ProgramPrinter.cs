using System.Text;

namespace JokerC.Backend.Ir;

internal static class ProgramPrinter
{
    /// <summary>The typed top-level code of each file, then each function instance that it or a host can reach.</summary>
    public static string Print(LoweredProgram program, IEnumerable<FunctionInstance> exported)
    {
        var text = new StringBuilder();
        List<FunctionInstance> reached = [.. exported];
        HashSet<FunctionInstance> seen = [.. reached];
        void Follow(Node code) => code.Walk(node => reached.AddRange((node switch
        {
            FunctionCall call => [call.Instance!],
            FunctionRef value => program.Entries[value.Function],
            _ => [],
        }).Where(seen.Add)));

        foreach (var unit in program.Units)
        {
            text.Append(";; ").Append(unit.Source.File.Name).Append('\n');
            foreach (var form in unit.Parts.SelectMany(part => ((Do)part.Body).Operands[..^1]))
            {
                text.Append(IrPrinter.Print(form)).Append("\n\n");
                Follow(form);
            }
        }

        for (var i = 0; i < reached.Count; i++)
        {
            var instance = reached[i];
            text.Append($"(function {instance.Label} {instance.Source.Label} -> {instance.Result.Describe()}\n  " + IrPrinter.Print(instance.Body, 2) + ")\n\n");
            Follow(instance.Body);
        }

        return text.ToString();
    }
}
