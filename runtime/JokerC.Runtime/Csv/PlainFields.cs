using System.Globalization;

namespace JokerC.Runtime.Csv;

/// <summary>Spells values as spreadsheets and databases read them.</summary>
internal static class PlainFields
{
    /// <summary>The plain text of a value that Joker prints as given.</summary>
    public static string Spell(object? value, string printed) => value switch
    {
        null => "",
        double real => printed.AsSpan().ContainsAny('e', '#') ? Spell(real) : printed,
        Keyword keyword => keyword.FullName,
        _ when !Numbers.IsNumber(value) => printed,
        _ => Numbers.KindOf(value) switch
        {
            NumberKind.BigInt => printed[..^1],
            NumberKind.BigFloat when !printed.AsSpan().ContainsAny('e', 'x', '#') => printed[..^1],
            NumberKind.Ratio or NumberKind.BigFloat => Spell(Numbers.ToDouble(value)),
            _ => printed,
        },
    };

    private static string Spell(double real) => double.IsFinite(real)
        ? FloatText.Format(real, 'f', -1) + (double.IsInteger(real) ? ".0" : "")
        : real.ToString(CultureInfo.InvariantCulture);
}
