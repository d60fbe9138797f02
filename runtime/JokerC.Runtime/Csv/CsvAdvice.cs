using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Csv;

/// <summary>Names the likely cause of a record that looks wrong, and the option that mends it.</summary>
internal static class CsvAdvice
{
    /// <summary>A warning, if the first record suggests that the file is being misread.</summary>
    public static string? OnFirstRecord(CsvRow first, bool isDelimiterKnown)
    {
        if (first.BytesAt(0) is [0, not 0, 0, ..] or [not 0, 0, not 0, 0, ..] or [0, not 0, 0] || (first.Count > 1 && first.BytesAt(1) is [0, not 0, 0, ..]))
        {
            return InputEncoding.Utf16Advice;
        }

        return !isDelimiterKnown && first.Count == 1 && OtherDelimiterIn(first) is not ',' and { } other
            ? $"the first record is one field that holds {NameOf(other)}; if they separate fields, give {Delimiters.OptionFor(other)} or :comma :auto"
            : null;
    }

    /// <summary>A warning, if the names of the columns are probably not the ones that the script will ask for.</summary>
    public static string? OnHeader(CsvRow header, long line)
    {
        if (header.Count == 2 && header.BytesAt(1).IsEmpty)
        {
            return $"the second column of the header has no name; if line {line} is a title, give :skip-lines {line}";
        }

        bool isSpaced = header.Count > 1;
        for (int i = 1; i < header.Count; i++)
        {
            isSpaced &= header.BytesAt(i) is [(byte)' ', ..];
        }

        return isSpaced ? "a space follows each delimiter of the header, and is read as part of the name; to drop it, give :trim-leading-space true" : null;
    }

    public static string OnFieldCount(CsvRow row, int expected, CsvRow? first, long firstLine, long line, CsvReadOptions options)
    {
        string problem = $"expected {expected} {(expected == 1 ? "field" : "fields")}"
            + (first?.Count == expected && options.FieldsPerRecord <= 0 ? $" as on line {firstLine}" : "")
            + $", found {row.Count}";
        if (row.Count == 1 && !row.BytesAt(0).IsEmpty && row.BytesAt(0).Trim(" \t"u8).IsEmpty)
        {
            return $"{problem}: the line holds only white space; remove it, or give :fields-per-record -1";
        }

        if (OtherDelimiterIn(first ?? row) is { } other && OtherDelimiterIn(row) == other)
        {
            return $"{problem}; if {NameOf(other)} separate the fields, give {Delimiters.OptionFor(other)} or :comma :auto";
        }

        const int MostTitleLines = 10;
        if (first is not null && row.Count > first.Count && line - firstLine <= MostTitleLines && (first.Count == 1 || line - firstLine == 1))
        {
            return $"{problem}; if what comes before is a title, give :skip-lines {line - 1}";
        }

        return options.FieldsPerRecord == 0 ? $"{problem}; to allow any number, give :fields-per-record -1" : problem;
    }

    public static string OnRepeatedName(string name, int earlier, int later, long line) =>
        $"columns {earlier + 1} and {later + 1} of the header have the same name, {Printer.Readable(name)}; "
        + (name.Length == 0 ? $"if this line is a title, give :skip-lines {line}, or else " : "")
        + "read the rows as vectors by leaving out :header?";

    private static char? OtherDelimiterIn(CsvRow row)
    {
        foreach (char candidate in "\t;|,")
        {
            for (int i = 0; i < row.Count; i++)
            {
                if (row.BytesAt(i).Contains((byte)candidate) && (candidate != ',' || row.Count == 1))
                {
                    return candidate;
                }
            }
        }

        return null;
    }

    private static string NameOf(char delimiter) => delimiter switch
    {
        '\t' => "tabs",
        ';' => "semicolons",
        '|' => "bars",
        _ => "commas",
    };
}
