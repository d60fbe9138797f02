using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Json;

/// <summary>How JSON is read.</summary>
public sealed record JsonReadOptions : InputOptions
{
    /// <summary>Whether integers keep every digit. If not, they go through a double, which rounds those above 2^53.</summary>
    public bool KeepIntegersExact { get; init; } = true;

    /// <summary>Whether an escape that is half a surrogate pair gives U+FFFD. If not, it is an error.</summary>
    public bool ReplaceMalformedSurrogates { get; init; } = true;

    /// <summary>Whether NaN, Infinity and -Infinity are read as numbers, as Python writes them.</summary>
    public bool NonFinite { get; init; }

    /// <summary>What a number with a point or an exponent becomes.</summary>
    public JsonDecimals Decimals { get; init; }

    /// <summary>How deeply arrays and objects may nest.</summary>
    public int MaxDepth { get; init; } = 10_000;

    /// <summary>How many digits a number may have.</summary>
    public int MaxNumberDigits { get; init; } = 10_000;

    internal static JsonReadOptions Default { get; } = new();

    internal override string FormatName => "JSON";
}
