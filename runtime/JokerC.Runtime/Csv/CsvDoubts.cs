using System.Text;
using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Csv;

/// <summary>The warnings for input that can be read, but probably not as its writer meant.</summary>
internal static class CsvDoubts
{
    public static string? OnFirstRecord(CsvScanner scanner, CsvRow first, bool isDelimiterKnown)
    {
        if (first.BytesAt(0) is [0, not 0, 0, ..] or [not 0, 0, not 0, 0, ..] or [0, not 0, 0]
            || (first.Count > 1 && first.BytesAt(1) is [0, not 0, 0, ..]))
        {
            return InputEncoding.Utf16Advice;
        }

        if (isDelimiterKnown || first.Count > 1)
        {
            return null;
        }

        foreach (char other in "\t;|")
        {
            if (first.BytesAt(0).Contains((byte)other))
            {
                return $"the first record is one field that holds {CsvAdvice.NameOf(other)}; "
                    + $"if they separate fields, give {Delimiters.OptionFor(other)} or :comma :auto";
            }
        }

        return scanner.Input.Buffered.ContainsAny("\t;|"u8) && new CsvAdvice(scanner, null).DelimiterUnderTitle() is { } later
            ? $"the first record is one field, and the later lines hold {CsvAdvice.NameOf(later)}; "
                + $"if they separate fields, give {Delimiters.OptionFor(later)}"
            : null;
    }

    /// <summary>Why the names of the columns are probably not the ones that the script will ask for.</summary>
    public static IEnumerable<string> OnHeader(CsvScanner scanner, CsvRow header, CsvColumns columns)
    {
        if (columns.FirstRenamed is var (index, renamed))
        {
            yield return $"the header repeats the name {Printer.Readable(header[index])}; "
                + $"repeated names are numbered, so column {index + 1} is {Printer.Readable(renamed)}";
        }

        if (FindName(header, name => char.IsWhiteSpace(name[^1])) is { } padded)
        {
            yield return $"the name {Printer.Readable(padded)} in the header ends in a space, which is read as part of it";
        }

        if (FindName(header, name => char.IsWhiteSpace(name[0]) && !char.IsWhiteSpace(name[^1])) is { } indented)
        {
            // Where the delimiter is white space, trimming would drop the empty fields.
            bool canTrim = !Rune.IsWhiteSpace(Rune.GetRuneAt(Utf8.Decode(scanner.Delimiter), 0))
                && !scanner.Options.TrimLeadingSpace;
            yield return $"the name {Printer.Readable(indented)} in the header starts with a space, which is read as part of it"
                + (canTrim ? "; to drop it, give :trim-leading-space true" : "");
        }
    }

    public static string OnUnnamedColumn(long line, long? titleLines) =>
        $"line {line} has a field in a column that the header does not name"
        + (titleLines is null ? "" : $"; if what comes before is a title, give :skip-lines {titleLines}");

    public static string OnRunawayQuote(long line) =>
        $"the quote that opens on line {line} is not closed on that line, so :lazy-quotes reads what follows as part of its field; "
        + "if quotes are ordinary characters in this file, give :quote nil";

    private static string? FindName(CsvRow header, Func<string, bool> test)
    {
        for (int i = 0; i < header.Count; i++)
        {
            if (header[i] is string { Length: > 0 } name && test(name))
            {
                return name;
            }
        }

        return null;
    }
}
