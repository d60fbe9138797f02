using System.Text;

namespace JokerC.Backend.Ir;

internal static class ProgramPrinter
{
    /// <summary>The typed top-level code of each file, then each function instance that it or a host can reach.</summary>
    public static string Print(LoweredProgram program, List<FunctionInstance> reached)
    {
        var text = new StringBuilder();
        foreach (var unit in program.Units)
        {
            text.Append(";; ").Append(unit.Source.File.Name).Append('\n');
            foreach (var form in unit.Parts.SelectMany(part => ((Do)part.Body).Operands[..^1]))
            {
                text.Append(IrPrinter.Print(form)).Append("\n\n");
            }
        }

        foreach (var instance in reached.Where(instance => instance.Function is not null))
        {
            var heading = $"(function {instance.Label} {instance.Source.Label} -> {instance.Result}\n  ";
            text.Append(heading + IrPrinter.Print(instance.Body, 2) + ")\n\n");
        }

        return text.ToString();
    }
}
