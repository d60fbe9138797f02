using System.Globalization;
using System.Numerics;
using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Json;

/// <summary>Converts between numbers and their JSON text, which has been checked before it comes here.</summary>
internal static class JsonNumbers
{
    /// <summary>Every decimal of so many digits survives a trip through a double.</summary>
    public const int ExactDigits = 15;

    private const int LargestPlainExponent = 21;
    private const int SmallestPlainExponent = -6;
    private const double TwoToThe63 = 9223372036854775808.0;

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public static long ParseSmallInteger(ReadOnlySpan<byte> text)
    {
        bool isNegative = text[0] == '-';
        long value = 0;
        for (int i = isNegative ? 1 : 0; i < text.Length; i++)
        {
            value = (value * 10) + (text[i] - '0');
        }

        return isNegative ? -value : value;
    }

    public static object DecodeLargeInteger(ReadOnlySpan<byte> text) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value)
            ? value
            : (object)BigInteger.Parse(Utf8.Decode(text), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture);

    /// <summary>A Double, or an Int if the value is whole and fits one.</summary>
    public static object DecodeReal(ReadOnlySpan<byte> text)
    {
        double value = ParseDouble(text);
        return double.IsInteger(value) && value is >= -TwoToThe63 and < TwoToThe63 ? Boxes.Of((long)value) : Boxes.Of(value);
    }

    /// <summary>Null if the exponent is too large.</summary>
    public static object? DecodeDecimal(ReadOnlySpan<byte> text) => JokerDecimal.Parse(Utf8.Decode(text));

    public static double ParseDouble(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> digits = text[0] == '-' ? text[1..] : text;
        if (digits.Length > ExactDigits + 1 || !TryReadFraction(digits, out long scaled, out int places))
        {
            return double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
        }

        // Both operands are exact, so the one rounding is the right one.
        double value = scaled / PowersOfTen[places];
        return digits.Length == text.Length ? value : -value;
    }

    /// <summary>Whether writing the number that text stands for is sure to give text again.</summary>
    public static bool IsCanonicalReal(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> digits = text[0] == '-' ? text[1..] : text;
        return digits.Length <= ExactDigits + 1 && digits[^1] != '0' && !digits.StartsWith("0.000000"u8) && TryReadFraction(digits, out _, out _);
    }

    /// <summary>Writes the shortest digits that read back, with an exponent only below 1e-6 and from 1e21 on.</summary>
    public static void Write(ByteBuffer output, double value, JsonWriteOptions options)
    {
        if (!double.IsFinite(value))
        {
            WriteNonFinite(output, value, options);
            return;
        }

        if (TryWriteShort(output, value))
        {
            return;
        }

        Span<byte> text = stackalloc byte[32];
        value.TryFormat(text, out int length, default, CultureInfo.InvariantCulture);
        text = text[..length];
        int mark = text.IndexOf((byte)'E');
        if (mark < 0)
        {
            output.Append(text);
            return;
        }

        int exponent = (int)ParseSmallInteger(text[(mark + (text[mark + 1] == '+' ? 2 : 1))..]);
        if (exponent is < SmallestPlainExponent or >= LargestPlainExponent)
        {
            output.Append(text[..mark]);
            output.Append(exponent < 0 ? "e"u8 : "e+"u8);
            output.AppendInteger(exponent);
        }
        else
        {
            output.AppendText(FloatText.Format(value, 'f', -1));
        }
    }

    /// <summary>
    /// Writes a number of up to six places and fifteen digits. No other such digits read back as the same double.
    /// </summary>
    private static bool TryWriteShort(ByteBuffer output, double value)
    {
        const int Scale = 1_000_000;
        double size = Math.Abs(value);
        long scaled = size < 1e9 ? (long)((size * Scale) + 0.5) : 0;
        if (scaled == 0 || scaled / (double)Scale != size)
        {
            return false;
        }

        if (value < 0)
        {
            output.Append('-');
        }

        output.AppendInteger(scaled / Scale);
        uint fraction = (uint)(scaled % Scale);
        if (fraction != 0)
        {
            output.Append('.');
        }

        for (; fraction != 0; fraction = fraction * 10 % Scale)
        {
            output.Append((char)('0' + (fraction * 10 / Scale)));
        }

        return true;
    }

    private static void WriteNonFinite(ByteBuffer output, double value, JsonWriteOptions options)
    {
        string word = value.ToString(CultureInfo.InvariantCulture);
        if (!options.NonFinite)
        {
            throw Errors.Eval($"JSON has no way to write the number {Printer.Readable(value)}; "
                + $":non-finite? true writes {word}, which only some programs read");
        }

        output.AppendText(word);
    }

    /// <summary>Reads digits with one point and no exponent as an integer and a count of decimal places.</summary>
    private static bool TryReadFraction(ReadOnlySpan<byte> digits, out long scaled, out int places)
    {
        (scaled, places) = (0, 0);
        for (int i = 0; i < digits.Length; i++)
        {
            if (char.IsAsciiDigit((char)digits[i]))
            {
                scaled = (scaled * 10) + (digits[i] - '0');
            }
            else if (digits[i] == '.')
            {
                places = digits.Length - i - 1;
            }
            else
            {
                return false;
            }
        }

        return places > 0;
    }
}
