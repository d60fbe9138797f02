using System.Text;

namespace JokerC.Runtime.Csv;

/// <summary>How CSV is written.</summary>
public sealed record CsvWriteOptions
{
    /// <summary>Separates fields.</summary>
    public Rune Delimiter { get; init; } = new(',');

    /// <summary>Whether lines end in CR LF, inside fields too.</summary>
    public bool UseCrLf { get; init; }

    /// <summary>Whether text that a spreadsheet would run as a formula gets an apostrophe before it. Numbers never do.</summary>
    public bool EscapeFormulas { get; init; }

    /// <summary>Encloses a field that needs it. With null, such a field throws unless there is an <see cref="Escape"/>.</summary>
    public Rune? Quote { get; init; } = new('"');

    /// <summary>Goes before a quote in place of doubling it, and before itself. Null means that there is none.</summary>
    public Rune? Escape { get; init; }

    /// <summary>The header, and the keys to write of each dictionary. Null means the keys of the first dictionary.</summary>
    public IReadOnlyList<object>? Columns { get; init; }

    /// <summary>Whether the names of the columns, if there are any, are written first.</summary>
    public bool Header { get; init; } = true;

    /// <summary>
    /// Whether fields are spelled for other programs: null as nothing, and numbers with no suffix or exponent. Null means
    /// that those of a dictionary are, and that others are written as Joker prints them, with a warning where that differs.
    /// </summary>
    public bool? Plain { get; init; }

    /// <summary>Told once of a field that another program would misread. Null writes to standard error.</summary>
    public Action<string>? OnWarning { get; init; }

    internal static CsvWriteOptions Default { get; } = new();
}
