using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace JokerC.Runtime.Numerics;

/// <summary>Reads and writes integers in Go's syntax, in any base from 2 to 36.</summary>
internal static class IntegerText
{
    /// <summary>The length of the longest Int in decimal.</summary>
    public const int MaxLength = 20;

    private const string Alphabet = "0123456789abcdefghijklmnopqrstuvwxyz";

    /// <summary>Eighteen decimal digits cannot overflow an Int.</summary>
    private const int SafeLength = 18;

    public static string Format(long n) => n >= 0 ? ((ulong)n).ToString(CultureInfo.InvariantCulture) : n.ToString(NumberFormatInfo.InvariantInfo);

    /// <summary>Writes an Int in decimal to a buffer of at least <see cref="MaxLength"/>, and gives the length used.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(long n, Span<char> destination)
    {
        int signLength = n < 0 ? 1 : 0;
        destination[0] = '-';
        Magnitude(n).TryFormat(destination[signLength..], out int length, default, provider: null);
        return signLength + length;
    }

    public static string Format(ulong n, int radix)
    {
        Span<char> text = stackalloc char[64];
        int start = text.Length;
        do
        {
            (n, ulong digit) = Math.DivRem(n, (ulong)radix);
            text[--start] = Alphabet[(int)digit];
        }
        while (n != 0);
        return text[start..].ToString();
    }

    /// <summary>Hexadecimal digits of a BigInt that is not negative.</summary>
    public static string FormatHex(BigInteger n) => n.IsZero ? "0" : n.ToString("x", CultureInfo.InvariantCulture).TrimStart('0');

    public static ulong Magnitude(long n) => n < 0 ? (ulong)-n : (ulong)n;

    /// <summary>36 for a character that is a digit in no base.</summary>
    public static int DigitValue(int c) => c switch
    {
        >= '0' and <= '9' => c - '0',
        >= 'a' and <= 'z' => c - 'a' + 10,
        >= 'A' and <= 'Z' => c - 'A' + 10,
        _ => 36,
    };

    /// <summary>Removes a leading sign, and tells whether it was a minus.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TakeSign(ref ReadOnlySpan<char> text)
    {
        if (text is not ['+' or '-', ..])
        {
            return false;
        }

        bool isNegative = text[0] == '-';
        text = text[1..];
        return isNegative;
    }

    /// <summary>An optional sign and decimal digits, within the range of an Int.</summary>
    public static bool TryParseDecimal(ReadOnlySpan<char> text, out long value)
    {
        value = 0;
        bool isNegative = TakeSign(ref text);
        ulong magnitude = 0;
        foreach (char c in text)
        {
            uint digit = (uint)(c - '0');
            if (digit > 9)
            {
                return false;
            }

            magnitude = (magnitude * 10) + digit;
        }

        if (text.Length is 0 or > SafeLength
            && (text.IsEmpty || text.TrimStart('0').Length > SafeLength + 1 || magnitude > (ulong)long.MaxValue + (isNegative ? 1UL : 0)))
        {
            return false;
        }

        value = isNegative ? -(long)magnitude : (long)magnitude;
        return true;
    }

    /// <summary>With radix 0 a prefix (<c>0x</c>, <c>0o</c>, <c>0b</c>, <c>0</c>) chooses the base, and underscores may separate digits.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, int radix, out BigInteger value)
    {
        value = default;
        bool isNegative = TakeSign(ref text);
        int prefixLength = 0;
        if (radix == 0)
        {
            (radix, prefixLength) = text switch
            {
                ['0', 'x' or 'X', ..] => (16, 2),
                ['0', 'o' or 'O', ..] => (8, 2),
                ['0', 'b' or 'B', ..] => (2, 2),
                ['0', _, ..] => (8, 1),
                _ => (10, 0),
            };
        }
        else if (text.Contains('_'))
        {
            return false;
        }

        var digits = new StringBuilder();
        if (!TryAppendDigits(digits, text[prefixLength..], radix, prefixLength > 0) || digits.Length == 0)
        {
            return false;
        }

        value = ParseDigits(digits.ToString(), radix);
        value = isNegative ? -value : value;
        return true;
    }

    /// <summary>Copies digits, dropping each underscore that stands before a digit and after a digit or the base prefix.</summary>
    public static bool TryAppendDigits(StringBuilder digits, ReadOnlySpan<char> text, int radix, bool followsPrefix)
    {
        bool allowsUnderscore = followsPrefix;
        foreach (char c in text)
        {
            if (c == '_' ? !allowsUnderscore : DigitValue(c) >= radix)
            {
                return false;
            }

            allowsUnderscore = c != '_';
            if (c != '_')
            {
                digits.Append(c);
            }
        }

        return text is not [.., '_'];
    }

    /// <summary>The value of digits that are known to be valid. Halving keeps long inputs from taking quadratic time.</summary>
    public static BigInteger ParseDigits(ReadOnlySpan<char> digits, int radix)
    {
        if (digits.Length > 12)
        {
            int lowLength = digits.Length / 2;
            return (ParseDigits(digits[..^lowLength], radix) * BigInteger.Pow(radix, lowLength)) + ParseDigits(digits[^lowLength..], radix);
        }

        long value = 0;
        foreach (char c in digits)
        {
            value = (value * radix) + DigitValue(c);
        }

        return value;
    }
}
