namespace JokerC.Runtime.Json;

/// <summary>What a JSON number with a point or an exponent becomes.</summary>
public enum JsonDecimals
{
    /// <summary>A double, or a long if its value is whole and fits, as in Joker.</summary>
    Auto,

    /// <summary>Always a double.</summary>
    FloatingPoint,

    /// <summary>A <see cref="JokerDecimal"/>, which keeps every digit.</summary>
    Exact,
}
