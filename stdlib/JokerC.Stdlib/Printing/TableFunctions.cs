using System.Text;
using JokerC.Stdlib.Core;

namespace JokerC.Stdlib.Printing;

/// <summary>Prints maps as the rows of a text table.</summary>
[Library("joker.pprint", Doc = "Prints data as tables.")]
internal static class TableFunctions
{
    private const string LinkStart = "\e]8;";

    [Function("print-table", Doc = "Prints rows, which are maps, as a table with a column for each of ks, or for each key of the first row.")]
    public static void PrintTable(object? rows) => PrintTable(MapFunctions.Keys(SequenceFunctions.First(rows)), rows);

    [Function("print-table")]
    public static void PrintTable(object? ks, object? rows)
    {
        if (LookupFunctions.IsEmpty(rows))
        {
            return;
        }

        var keys = Seqs.ToArray(ks);
        var header = Array.ConvertAll(keys, Printer.Str);
        var body = Array.ConvertAll(Seqs.ToArray(rows), row => Array.ConvertAll(keys, key => Printer.Str(LookupFunctions.Get(row, key))));
        var widths = Array.ConvertAll(header, VisibleWidth);
        foreach (var cells in body)
        {
            for (int i = 0; i < widths.Length; i++)
            {
                widths[i] = Math.Max(widths[i], VisibleWidth(cells[i]));
            }
        }

        var output = StandardStreams.CurrentOut;
        output.WriteLine("");
        output.WriteLine(FormatRow(header, widths));
        output.WriteLine("|-" + string.Join("-+-", Array.ConvertAll(widths, width => new string('-', width))) + "-|");
        foreach (var cells in body)
        {
            output.WriteLine(FormatRow(cells, widths));
        }
    }

    private static string FormatRow(string[] cells, int[] widths)
    {
        var line = new StringBuilder("| ");
        for (int i = 0; i < cells.Length; i++)
        {
            line.Append(i == 0 ? "" : " | ").Append(' ', widths[i] - VisibleWidth(cells[i])).Append(cells[i]);
        }

        return line.Append(" |").ToString();
    }

    /// <summary>The code points of a cell, apart from those of a terminal's hyperlink marks.</summary>
    private static int VisibleWidth(string cell)
    {
        var rest = cell.AsSpan();
        int width = 0;
        while (rest.IndexOf(LinkStart) is >= 0 and int start && MarkLength(rest[start..]) is > 0 and int length)
        {
            width += CodePoints.Count(rest[..start]);
            rest = rest[(start + length)..];
        }

        return width + CodePoints.Count(rest);
    }

    // A mark ends with BEL or with ESC and a backslash.
    private static int MarkLength(ReadOnlySpan<char> text)
    {
        int end = text[1..].IndexOfAny('\a', '\e') + 1;
        return text[end..] switch
        {
            ['\a', ..] => end + 1,
            ['\e', '\\', ..] => end + 2,
            _ => 0,
        };
    }
}
