using System.Text;

namespace JokerC.Runtime.Numerics;

/// <summary>A floating-point number in Go's syntax: its digits times 10 (for hexadecimal, 2) to the exponent.</summary>
internal readonly record struct FloatSyntax(bool IsNegative, bool IsHex, string Digits, long Exponent)
{
    /// <summary>Far beyond any number's range, and far from overflowing.</summary>
    private const long ExponentLimit = 1L << 40;

    public static bool TryParse(ReadOnlySpan<char> text, out FloatSyntax syntax)
    {
        syntax = default;
        bool isNegative = IntegerText.TakeSign(ref text);
        bool isHex = text is ['0', 'x' or 'X', ..];
        text = isHex ? text[2..] : text;
        int radix = isHex ? 16 : 10;
        int mark = isHex ? text.IndexOfAny('p', 'P') : text.IndexOfAny('e', 'E');
        ReadOnlySpan<char> mantissa = mark < 0 ? text : text[..mark];
        int dot = mantissa.IndexOf('.');

        var digits = new StringBuilder();
        if (!IntegerText.TryAppendDigits(digits, dot < 0 ? mantissa : mantissa[..dot], radix, followsPrefix: isHex))
        {
            return false;
        }

        int wholeLength = digits.Length;
        if ((dot >= 0 && !IntegerText.TryAppendDigits(digits, mantissa[(dot + 1)..], radix, followsPrefix: false)) || digits.Length == 0)
        {
            return false;
        }

        long exponent = 0;
        if (mark < 0 ? isHex : !TryParseExponent(text[(mark + 1)..], out exponent))
        {
            return false;
        }

        syntax = new(isNegative, isHex, digits.ToString(), exponent - ((digits.Length - wholeLength) * (isHex ? 4L : 1L)));
        return true;
    }

    private static bool TryParseExponent(ReadOnlySpan<char> text, out long exponent)
    {
        exponent = 0;
        bool isNegative = IntegerText.TakeSign(ref text);
        var digits = new StringBuilder();
        if (text.IsEmpty || !IntegerText.TryAppendDigits(digits, text, 10, followsPrefix: false))
        {
            return false;
        }

        foreach (char digit in digits.ToString())
        {
            exponent = Math.Min((exponent * 10) + (digit - '0'), ExponentLimit);
        }

        exponent = isNegative ? -exponent : exponent;
        return true;
    }
}
