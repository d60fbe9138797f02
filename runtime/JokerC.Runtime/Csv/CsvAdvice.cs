using System.Text;
using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Csv;

/// <summary>
/// Names the option that mends the faulty record at the start of the unread input. A wrong option can lose rows in
/// silence, so each is first tried on the lines at hand.
/// </summary>
/// <param name="scanner">It has just scanned the record.</param>
/// <param name="first">The first record, unless it is this one.</param>
internal sealed class CsvAdvice(CsvScanner scanner, CsvRow? first)
{
    private readonly CsvTrial _trial = new(scanner);

    private CsvReadOptions Options => _trial.Options;

    public static string NameOf(char delimiter) => delimiter switch
    {
        '\t' => "tabs",
        ';' => "semicolons",
        '|' => "bars",
        _ => "commas",
    };

    public string OnQuote(int at)
    {
        if (at > 0 && scanner.ByteAt(at - 1) == 0)
        {
            return InputEncoding.Utf16Advice;
        }

        if (OtherDelimiter() is { } advice)
        {
            return advice;
        }

        // Where the delimiter is white space, trimming would drop the empty fields.
        if (!Rune.IsWhiteSpace(Options.Delimiter!.Value) && Fits(Options with { TrimLeadingSpace = true }))
        {
            return "to drop the space before it, give :trim-leading-space true";
        }

        if (_trial.Contains([(byte)'\\', .. scanner.Quoting.Quote]) && Fits(Options with { Escape = new Rune('\\') }))
        {
            return @"if a backslash escapes the character after it, give :escape \\";
        }

        bool fitsUnquoted = !scanner.HasSeenQuotedField && Fits(Options with { Quote = null });
        bool isSeldomQuoted = Options.Delimiter.Value.Value == '\t';
        return Fits(Options with { LazyQuotes = true }) && !(fitsUnquoted && isSeldomQuoted)
            ? "quote the whole field and double its quotes, or give :lazy-quotes true"
            : fitsUnquoted ? "if quotes are ordinary characters in this file, give :quote nil"
            : "a field that holds a quote must be in quotes, with that one doubled";
    }

    /// <summary>The advice for a record with the wrong number of fields.</summary>
    /// <param name="row">The record.</param>
    /// <param name="titleLines">The value of :skip-lines that would make it the first; null if it is too far down.</param>
    /// <param name="hasHeader">Whether the first record names the columns.</param>
    public string? OnFieldCount(CsvRow row, long? titleLines, bool hasHeader)
    {
        if (row.Count == 1 && !row.BytesAt(0).IsEmpty && row.BytesAt(0).Trim(" \t"u8).IsEmpty)
        {
            return "the line holds only white space; remove it, or give :fields-per-record -1";
        }

        if ((first ?? row).BytesAt(0).StartsWith("```"u8))
        {
            return "the input is in a Markdown code fence; remove its lines";
        }

        if (OtherDelimiter() is { } advice)
        {
            return advice;
        }

        if (titleLines is not null && IsHeaderUnderTitle(row))
        {
            return $"if what comes before is a title, give :skip-lines {titleLines}";
        }

        // A map has no place for the extra fields, whatever number is allowed.
        return hasHeader && row.Count > first?.Count ? "a field that holds the delimiter must be in quotes"
            : Options.FieldsPerRecord == 0 ? "to allow any number, give :fields-per-record -1"
            : null;
    }

    /// <summary>Whether the first record looks like a title, and this one like the header of the lines after it.</summary>
    public bool IsHeaderUnderTitle(CsvRow row)
    {
        if (first is null || CountOf(row, IsName) < row.Count)
        {
            return false;
        }

        int filled = CountOf(first, cell => cell.Length > 0);
        bool isTitle = filled <= 1 || (CountOf(first, IsName) < filled && row.Count > filled + 1);

        // A report that has a title often has a footer too, so only the next few records must agree.
        return isTitle && row.Count > filled && _trial.SteadyCount(Options, mostRecords: 3) == row.Count;
    }

    /// <summary>A delimiter that gives every line from the second on the same several fields.</summary>
    public char? DelimiterUnderTitle()
    {
        foreach (char candidate in Delimiters.Candidates)
        {
            if (candidate != Options.Delimiter!.Value.Value
                && _trial.SteadyCount(Options with { Delimiter = new Rune(candidate) }, skippedLines: 1) > 1)
            {
                return candidate;
            }
        }

        return null;
    }

    private static bool IsName(string cell) => cell is [var start, ..] && (char.IsLetter(start) || start is '_' or '#' or '%');

    private static int CountOf(CsvRow row, Func<string, bool> test)
    {
        int count = 0;
        for (int i = 0; i < row.Count; i++)
        {
            count += test((string)row[i]!) ? 1 : 0;
        }

        return count;
    }

    private bool Fits(CsvReadOptions options) => _trial.SteadyCount(options) is { } count && count == (first?.Count ?? count);

    private string? OtherDelimiter()
    {
        foreach (char candidate in Delimiters.Candidates)
        {
            if (candidate != Options.Delimiter!.Value.Value
                && _trial.SteadyCount(Options with { Delimiter = new Rune(candidate) }) is > 1 and int count
                && count == (FieldsInFirst(candidate) ?? count))
            {
                return $"if {NameOf(candidate)} separate the fields, give {Delimiters.OptionFor(candidate)}";
            }
        }

        return null;
    }

    private int? FieldsInFirst(char delimiter)
    {
        int count = 1;
        for (int i = 0; i < first?.Count; i++)
        {
            count += first.BytesAt(i).Count((byte)delimiter);
        }

        return first is null ? null : count;
    }
}
