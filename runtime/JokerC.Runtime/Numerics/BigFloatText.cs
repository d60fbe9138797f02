using System.Globalization;
using System.Numerics;
using System.Text;

namespace JokerC.Runtime.Numerics;

/// <summary>Reads and writes BigFloats in decimal.</summary>
internal static class BigFloatText
{
    /// <summary>Conversion is exact, so its cost grows with the exponent; this is about 1e±300000.</summary>
    private const int MaxBinaryExponent = 1_000_000;

    /// <summary>The precision of a literal grows with the digits it spells out.</summary>
    public static BigFloat? ParseLiteral(ReadOnlySpan<char> text) =>
        FloatSyntax.TryParse(text, out FloatSyntax syntax)
            ? Build(syntax, Math.Max(BigFloat.DoublePrecision, (int)Math.Ceiling(syntax.Digits.Length * (syntax.IsHex ? 4 : 3.33))))
            : null;

    public static BigFloat? Parse(ReadOnlySpan<char> text, int precision)
    {
        if (text is "Inf" or "inf" or "+Inf" or "+inf" or "-Inf" or "-inf")
        {
            return BigFloat.Infinity(text[0] == '-', precision);
        }

        return FloatSyntax.TryParse(text, out FloatSyntax syntax) ? Build(syntax, precision) : null;
    }

    private static BigFloat? Build(FloatSyntax syntax, int precision)
    {
        BigInteger digits = IntegerText.ParseDigits(syntax.Digits, syntax.IsHex ? 16 : 10);
        if (syntax.IsHex || digits.IsZero)
        {
            return BigFloat.Round(syntax.IsNegative, digits, syntax.Exponent, precision);
        }

        if (Math.Abs(syntax.Exponent) > MaxBinaryExponent * 0.3)
        {
            return null;
        }

        BigInteger fives = BigInteger.Pow(5, (int)Math.Abs(syntax.Exponent));
        return syntax.Exponent >= 0
            ? BigFloat.Round(syntax.IsNegative, digits * fives, syntax.Exponent, precision)
            : BigFloat.FromQuotient(syntax.IsNegative ? -digits : digits, fives, syntax.Exponent, precision);
    }

    public static string Format(BigFloat x)
    {
        if (x.IsInfinite)
        {
            return x.IsNegative ? "##-Inf" : "##Inf";
        }

        var text = new StringBuilder(x.IsNegative ? "-" : "");
        if (Math.Abs(x.Exponent) > MaxBinaryExponent + (long)x.Precision)
        {
            // Hexadecimal is exact, reads back, and takes no time at any exponent.
            return text.Append("0x").Append(IntegerText.FormatHex(x.Mantissa)).Append('p').Append(IntegerText.Format(x.Exponent)).Append('M').ToString();
        }

        (x.IsZero ? DecimalDigits.Zero : Shortest(x)).AppendGeneral(text, precision: -1, 'e');
        return text.Append('M').ToString();
    }

    /// <summary>The fewest digits that lie within half a unit in the last place of the value.</summary>
    private static DecimalDigits Shortest(BigFloat x)
    {
        int padding = x.Precision + 1 - (int)x.Mantissa.GetBitLength();
        int exponent = (int)x.Exponent - padding;
        BigInteger halfUnit = exponent >= 0 ? BigInteger.One << exponent : BigInteger.Pow(5, -exponent);
        BigInteger value = (x.Mantissa << padding) * halfUnit;

        // A tie reads back as the even neighbour, so an odd mantissa does not own its interval's ends.
        BigInteger reach = padding > 1 ? halfUnit : halfUnit - 1;

        // Below a power of two, values lie twice as close.
        BigInteger reachBelow = x.Mantissa.IsOne ? reach / 2 : reach;
        int dropped = Math.Max(0, (int)BigInteger.Log10(halfUnit) - 1);
        BigInteger unit = BigInteger.Pow(10, dropped);
        BigInteger best = value;
        int bestDropped = 0;
        for (; unit <= value; unit *= 10, dropped++)
        {
            var (down, below) = BigInteger.DivRem(value, unit);
            BigInteger above = unit - below;
            if (below > reachBelow && above > reach)
            {
                break;
            }

            bool isUpNearer = above < below || (above == below && !down.IsEven);
            best = isUpNearer || below > reachBelow ? down + 1 : down;
            bestDropped = dropped;
        }

        string digits = best.ToString(CultureInfo.InvariantCulture);
        return new DecimalDigits(digits, digits.Length + bestDropped + Math.Min(exponent, 0));
    }
}
