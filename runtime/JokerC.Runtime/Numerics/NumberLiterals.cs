using System.Globalization;
using System.Numerics;

namespace JokerC.Runtime.Numerics;

/// <summary>
/// The exact text in which compiled code carries a BigInt, Ratio, Decimal or BigFloat constant.
/// Compiled libraries contain this text, so its meaning must never change.
/// </summary>
internal static class NumberLiterals
{
    public static string Encode(object number) => number switch
    {
        BigInteger n => "N " + Text(n),
        Ratio r => $"R {Text(r.Numerator)} {Text(r.Denominator)}",
        JokerDecimal d => $"D {Text(d.Unscaled)} {Text(d.Scale)}",
        BigFloat f => $"F {(f.IsNegative ? "-" : "+")} {(f.IsInfinite ? "inf" : Text(f.Mantissa))} {Text(f.Exponent)} {Text(f.Precision)}",
        _ => throw new ArgumentException("Only BigInts, Ratios, Decimals and BigFloats are encoded.", nameof(number)),
    };

    public static object Decode(string text) => text.Split(' ') switch
    {
        ["N", var n] => Integer(n),
        ["R", var numerator, var denominator] => Ratio.Of(Integer(numerator), Integer(denominator)),
        ["D", var unscaled, var scale] => new JokerDecimal(Integer(unscaled), (int)Integer(scale)),
        ["F", var sign, "inf", _, var precision] => BigFloat.Infinity(sign == "-", (int)Integer(precision)),
        ["F", var sign, var mantissa, var exponent, var precision] =>
            BigFloat.Round(sign == "-", Integer(mantissa), (long)Integer(exponent), (int)Integer(precision)),
        _ => throw new FormatException($"Not an encoded number: {text}"),
    };

    private static string Text(BigInteger n) => n.ToString(CultureInfo.InvariantCulture);

    private static BigInteger Integer(string text) => BigInteger.Parse(text, CultureInfo.InvariantCulture);
}
