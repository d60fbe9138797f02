using System.Globalization;
using System.Numerics;
using System.Text;

namespace JokerC.Runtime.Numerics;

/// <summary>Writes doubles as Joker prints them, and in the formats of Go's strconv.</summary>
internal static class FloatText
{
    /// <summary>The printed form: <c>1.0</c>, <c>1e+06</c>, <c>##Inf</c>.</summary>
    public static string Print(double x)
    {
        if (!double.IsFinite(x))
        {
            return double.IsNaN(x) ? "##NaN" : x > 0 ? "##Inf" : "##-Inf";
        }

        if (x == 0 || Math.Abs(x) is >= 1e-4 and < 1e6)
        {
            string plain = x.ToString(CultureInfo.InvariantCulture);
            return double.IsInteger(x) ? plain + ".0" : plain;
        }

        var text = new StringBuilder(x < 0 ? "-" : "");
        DecimalDigits.Shortest(x).AppendScientific(text, -1, 'e');
        return text.ToString();
    }

    /// <summary>
    /// The format is one of <c>b e E f g G x X</c>. A negative precision gives the fewest digits that read back,
    /// as a 32-bit number if <paramref name="isSingle"/>.
    /// </summary>
    public static string Format(double x, char format, int precision, bool isSingle = false)
    {
        if (isSingle)
        {
            x = (float)x;
        }

        if (!double.IsFinite(x))
        {
            return double.IsNaN(x) ? "NaN" : x > 0 ? "+Inf" : "-Inf";
        }

        var text = new StringBuilder(double.IsNegative(x) ? "-" : "");
        char exponentMark = char.IsAsciiLetterUpper(format) ? 'E' : 'e';
        switch (format)
        {
            case 'b':
                var (mantissa, exponent) = isSingle ? FloatBits.Split((float)x) : FloatBits.Split(x);
                text.Append(mantissa).Append(exponent < 0 ? "p-" : "p+").Append(Math.Abs(exponent));
                break;
            case 'x' or 'X':
                AppendHex(text, x, precision, isUpper: format == 'X');
                break;
            case 'e' or 'E':
                Significant(x, precision < 0 ? -1 : precision + 1, isSingle).AppendScientific(text, precision, exponentMark);
                break;
            case 'g' or 'G':
                precision = precision == 0 ? 1 : precision;
                Significant(x, precision, isSingle).AppendGeneral(text, precision, exponentMark);
                break;
            case 'f':
                (precision < 0 ? Significant(x, -1, isSingle) : RoundedToPlaces(x, precision)).AppendFixed(text, precision);
                break;
            default:
                return "%" + format;
        }

        return text.ToString();
    }

    /// <summary>
    /// Writes an everyday magnitude as format <c>f</c> does, at the end of a buffer of 22 or more. False for others.
    /// </summary>
    public static bool TryWriteFixed(double magnitude, int places, Span<char> buffer, out ReadOnlySpan<char> text)
    {
        text = default;
        if (!double.IsFinite(magnitude) || !TryScale(magnitude, places, out UInt128 rounded) || rounded > ulong.MaxValue)
        {
            return false;
        }

        int start = buffer.Length;
        for (ulong rest = (ulong)rounded; rest != 0 || places >= 0; rest /= 10)
        {
            buffer[--start] = (char)('0' + (rest % 10));
            if (--places == 0)
            {
                buffer[--start] = '.';
            }
        }

        text = buffer[start..];
        return true;
    }

    private static DecimalDigits Significant(double x, int count, bool isSingle) =>
        count >= 0 ? DecimalDigits.Exact(x).Round(count) : isSingle ? DecimalDigits.Shortest((float)x) : DecimalDigits.Shortest(x);

    private static DecimalDigits RoundedToPlaces(double x, int places)
    {
        if (!TryScale(x, places, out UInt128 rounded))
        {
            DecimalDigits exact = DecimalDigits.Exact(x);
            return exact.Round(exact.Point + places);
        }

        string digits = rounded.ToString(CultureInfo.InvariantCulture);
        return rounded == 0 ? DecimalDigits.Zero : new DecimalDigits(digits, digits.Length - places);
    }

    /// <summary>Everyday numbers fit 128 bits when scaled, which is exact and far quicker than expanding every digit.</summary>
    private static bool TryScale(double x, int places, out UInt128 rounded)
    {
        var (mantissa, exponent) = FloatBits.Split(x);
        if (places > 19 || exponent is >= 0 or < -127)
        {
            rounded = 0;
            return x == 0 && places <= 19;
        }

        ulong scale = 1;
        for (int i = 0; i < places; i++)
        {
            scale *= 10;
        }

        UInt128 scaled = Math.BigMul(mantissa, scale);
        UInt128 half = UInt128.One << (-exponent - 1);
        rounded = (scaled + half - 1 + ((scaled >> -exponent) & 1)) >> -exponent;
        return true;
    }

    private static void AppendHex(StringBuilder text, double x, int precision, bool isUpper)
    {
        const int FractionDigits = 13;
        var (mantissa, exponent) = FloatBits.Split(x);
        int shift = BitOperations.LeadingZeroCount(mantissa) - 11;
        mantissa <<= shift;
        exponent = mantissa == 0 ? 0 : exponent + 52 - shift;
        if (precision is >= 0 and < FractionDigits)
        {
            int dropped = (FractionDigits - precision) * 4;
            mantissa = (mantissa + (1UL << (dropped - 1)) - 1 + ((mantissa >> dropped) & 1)) >> dropped << dropped;
            if (mantissa >> 53 != 0)
            {
                mantissa >>= 1;
                exponent++;
            }
        }

        string digits = mantissa.ToString(isUpper ? "X14" : "x14", CultureInfo.InvariantCulture);
        string fraction = digits[1..].TrimEnd('0').PadRight(Math.Max(precision, 0), '0');
        text.Append(isUpper ? "0X" : "0x").Append(digits[0]).Append(fraction.Length > 0 ? "." : "").Append(fraction);
        DecimalDigits.AppendExponent(text.Append(isUpper ? 'P' : 'p'), exponent);
    }
}
