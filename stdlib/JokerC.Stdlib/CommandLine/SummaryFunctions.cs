using System.Text;

namespace JokerC.Stdlib.CommandLine;

/// <summary>The help text for a set of options.</summary>
[Library("joker.tools.cli")]
internal static class SummaryFunctions
{
    [Function("summarize", Doc = "The help text for specs, as a :summary-fn is given them: one line an option, in aligned columns.")]
    public static string Summarize(object? specs)
    {
        var all = Array.ConvertAll(Seqs.ToArray(specs), spec => new OptionSpec(Args.As<Map>(spec)));
        bool showsDefaults = Array.Exists(all, spec => spec.ArgumentName is not null && (spec.Has("default") || spec.Has("default-fn")));
        var rows = Array.ConvertAll(all, spec => CellsOf(spec, showsDefaults));
        var widths = new long[showsDefaults ? 3 : 2];
        foreach (var cells in rows)
        {
            for (int i = 0; i < widths.Length; i++)
            {
                widths[i] = Math.Max(widths[i], CodePoints.Count(Printer.Str(cells[i])));
            }
        }

        return string.Join('\n', Array.ConvertAll(rows, cells => FormatLine(widths, cells)));
    }

    [Function("make-summary-part", Arglists = "([show-defaults? spec])",
        Doc = "The columns of one option's help line: its names, its default if show-defaults? is true, and its description.")]
    public static Vector MakePart(object? showDefaults, Map spec) => Vector.Of(CellsOf(new OptionSpec(spec), Boxes.IsTruthy(showDefaults)));

    [Function("format-lines", Doc = "A line for each collection in parts, with its items padded to the widths in lens.")]
    public static Seq FormatLines(object? lens, object? parts)
    {
        var widths = Array.ConvertAll(Seqs.ToArray(lens), Args.Int);
        return ArraySeq.Over(Array.ConvertAll(Seqs.ToArray(parts), object? (cells) => FormatLine(widths, Seqs.ToArray(cells))), 0) ?? PersistentList.Empty;
    }

    private static object?[] CellsOf(OptionSpec spec, bool showsDefault)
    {
        string names = (spec.Short, spec.Long) switch
        {
            (var only, null) => only ?? "",
            (null, var only) => "    " + only,
            _ => $"{spec.Short}, {spec.Long}",
        };
        names += spec.ArgumentName is { } argument ? " " + argument : "";
        var description = spec["desc"] ?? "";
        return showsDefault ? [names, DescribeDefault(spec), description] : [names, description];
    }

    private static object DescribeDefault(OptionSpec spec)
    {
        if (spec.ArgumentName is null)
        {
            return "";
        }

        return spec["default-desc"] ?? (spec.Has("default") ? Printer.Str(spec["default"] ?? "nil") : spec.Has("default-fn") ? "<computed>" : "");
    }

    private static string FormatLine(long[] widths, object?[] cells)
    {
        var line = new StringBuilder();
        for (int i = 0; i < widths.Length && i < cells.Length; i++)
        {
            string cell = Printer.Plain(cells[i]);
            line.Append("  ").Append(cell).Append(' ', (int)Math.Clamp(widths[i] - CodePoints.Count(cell), 0, int.MaxValue));
        }

        return line.ToString().TrimEnd();
    }
}
