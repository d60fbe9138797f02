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

    internal static CsvWriteOptions Default { get; } = new();
}
