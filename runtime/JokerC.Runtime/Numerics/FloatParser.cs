using System.Globalization;
using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Numerics;

/// <summary>Reads doubles as Go's ParseFloat does: no spaces, and a number too large for a double is refused.</summary>
internal static class FloatParser
{
    private const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public static bool TryParse(ReadOnlySpan<char> text, out double value) => TryParseShort(text, out value) || TryParseAny(text, out value);

    /// <summary>Fifteen digits and a power of ten are both exact doubles, so one division rounds correctly.</summary>
    private static bool TryParseShort(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        bool isNegative = IntegerText.TakeSign(ref text);
        if (text.Length is 0 or > 15 || text is ".")
        {
            return false;
        }

        long digits = 0;
        int places = -1;
        for (int i = 0; i < text.Length; i++)
        {
            uint digit = (uint)(text[i] - '0');
            if (digit <= 9)
            {
                digits = (digits * 10) + digit;
            }
            else if (text[i] == '.' && places < 0)
            {
                places = text.Length - 1 - i;
            }
            else
            {
                return false;
            }
        }

        value = places > 0 ? digits / PowersOfTen[places] : digits;
        value = isNegative ? -value : value;
        return true;
    }

    private static bool TryParseAny(ReadOnlySpan<char> text, out double value)
    {
        // The check of the last character keeps out the trailing NULs that .NET would skip.
        if (text is [.., (>= '0' and <= '9') or '.'] && double.TryParse(text, Plain, CultureInfo.InvariantCulture, out value))
        {
            return double.IsFinite(value);
        }

        if (FloatSyntax.TryParse(text, out FloatSyntax syntax))
        {
            value = syntax.IsHex
                ? FromHex(syntax)
                : double.Parse((syntax.IsNegative ? "-" : "") + syntax.Digits + "e" + IntegerText.Format(syntax.Exponent), Plain, CultureInfo.InvariantCulture);
            return double.IsFinite(value);
        }

        if (text.Equals("nan", StringComparison.OrdinalIgnoreCase))
        {
            value = double.NaN;
            return true;
        }

        value = IntegerText.TakeSign(ref text) ? double.NegativeInfinity : double.PositiveInfinity;
        return text.Equals("inf", StringComparison.OrdinalIgnoreCase) || text.Equals("infinity", StringComparison.OrdinalIgnoreCase);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double FromHex(FloatSyntax syntax) =>
        BigFloat.Round(syntax.IsNegative, IntegerText.ParseDigits(syntax.Digits, 16), syntax.Exponent, syntax.Digits.Length * 4).ToDouble();
}
