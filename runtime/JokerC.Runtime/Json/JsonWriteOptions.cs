namespace JokerC.Runtime.Json;

/// <summary>How JSON is written.</summary>
public sealed record JsonWriteOptions
{
    /// <summary>Starts every line but the first. With this and <see cref="Indent"/> both empty, all is on one line.</summary>
    public string Prefix { get; init; } = "";

    /// <summary>Follows the prefix once for each level of nesting.</summary>
    public string Indent { get; init; } = "";

    /// <summary>Whether keys are sorted by code point. If not, they come in the map's own order.</summary>
    public bool SortKeys { get; init; } = true;

    /// <summary>Whether &lt;, &gt; and &amp; are escaped, so that the text is safe inside a web page.</summary>
    public bool EscapeHtml { get; init; } = true;

    /// <summary>Whether a slash gets a backslash before it.</summary>
    public bool EscapeSlash { get; init; }

    /// <summary>Whether integers keep every digit. If not, they go through a double, which rounds those above 2^53.</summary>
    public bool KeepIntegersExact { get; init; } = true;

    /// <summary>Whether numbers that are not finite are written as NaN, Infinity and -Infinity. If not, they throw.</summary>
    public bool NonFinite { get; init; }

    internal static JsonWriteOptions Default { get; } = new();
}
