using System.Text;

namespace JokerC.Stdlib.Printing;

/// <summary><c>pprint</c>: every item on a line of its own, under the first.</summary>
[Library("joker.core")]
internal static class PrettyPrinter
{
    [Function("pprint", Doc = "Prints x readably to *out*, with each item of a collection on its own line, and ends the line.")]
    public static void PrettyPrint(object? x)
    {
        var text = new StringBuilder();
        Append(text, x, 0);
        StandardStreams.CurrentOut.WriteLine(text.ToString());
    }

    /// <summary>Appends a value that starts in a column, and gives the column after it.</summary>
    private static int Append(StringBuilder text, object? value, int column)
    {
        var (open, close) = value switch
        {
            Vector => ("[", ']'),
            Seq => ("(", ')'),
            Set => ("#{", '}'),
            Map and not IError => ("{", '}'),
            _ => default((string?, char)),
        };
        if (open is null)
        {
            string printed = Printer.Readable(value);
            text.Append(printed);
            return column + CodePoints.Count(printed);
        }

        StackGuard.Check();
        text.Append(open);
        int indent = column += open.Length;
        bool isFirst = true;
        foreach (var item in Seqs.Walk(value))
        {
            if (!isFirst)
            {
                text.Append('\n').Append(' ', indent);
            }

            column = value is Map ? AppendEntry(text, (Vector)item!, indent) : Append(text, item, indent);
            isFirst = false;
        }

        text.Append(close);
        return column + 1;
    }

    private static int AppendEntry(StringBuilder text, Vector entry, int column)
    {
        column = Append(text, entry[0], column);
        return Append(text.Append(' '), entry[1], column + 1);
    }
}
