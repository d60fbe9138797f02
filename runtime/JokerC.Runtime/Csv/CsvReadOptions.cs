using System.Text;
using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Csv;

/// <summary>How CSV is read.</summary>
public sealed record CsvReadOptions : InputOptions
{
    /// <summary>Separates fields. Null means the one that a first line such as <c>sep=;</c> names, or else a comma.</summary>
    public Rune? Delimiter { get; init; }

    /// <summary>Whether to guess among comma, semicolon, tab and bar when nothing names the delimiter.</summary>
    public bool GuessDelimiter { get; init; }

    /// <summary>Encloses a field that holds special characters. Null means that fields are never quoted.</summary>
    public Rune? Quote { get; init; } = new('"');

    /// <summary>The character after this one stands for itself, in quotes or not. Null means that there is none.</summary>
    public Rune? Escape { get; init; }

    /// <summary>A line that starts with this character is skipped.</summary>
    public Rune? Comment { get; init; }

    /// <summary>How many fields each record must have. Zero means as many as the first; a negative number allows any.</summary>
    public int FieldsPerRecord { get; init; }

    /// <summary>Whether a quote may stand in an unquoted field, or undoubled in a quoted one.</summary>
    public bool LazyQuotes { get; init; }

    /// <summary>Whether white space at the start of a field is dropped, even if the delimiter is white space.</summary>
    public bool TrimLeadingSpace { get; init; }

    /// <summary>How many lines, such as a title, come before the first record.</summary>
    public int SkipLines { get; init; }

    internal static CsvReadOptions Default { get; } = new();

    internal override string FormatName => "CSV";
}
