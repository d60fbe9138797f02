using System.Numerics;
using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Text.Reading;

/// <summary>The value of a number literal.</summary>
internal static class NumberToken
{
    /// <summary>Null for a token that is not a number.</summary>
    public static object? Parse(string token)
    {
        ReadOnlySpan<char> digits = token.AsSpan(token[0] is '+' or '-' ? 1 : 0);
        if (digits is not ['0', _, ..] && IntegerText.TryParseDecimal(token, out long plain))
        {
            return Boxes.Of(plain);
        }

        bool isFloat = digits.Contains('.') || (digits.ContainsAny('e', 'E') && !digits.ContainsAny("xXrR"));
        if (isFloat && token[^1] != 'M')
        {
            return FloatParser.TryParse(token, out double real) ? Boxes.Of(real) : null;
        }

        return ParseRare(token, digits);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static object? ParseRare(ReadOnlySpan<char> token, ReadOnlySpan<char> unsigned)
    {
        BigInteger value;
        if (unsigned.IndexOfAny('r', 'R') is > 0 and int mark)
        {
            return IntegerText.TryParseDecimal(unsigned[..mark], out long radix) && radix is >= 2 and <= 36
                && unsigned[(mark + 1)..] is not ['+' or '-', ..] and var digits && IntegerText.TryParse(digits, (int)radix, out value)
                ? Numbers.Narrow(token[0] == '-' ? -value : value)
                : null;
        }

        if (token.IndexOf('/') is > 0 and int slash)
        {
            return IntegerText.TryParse(token[..slash], 0, out value) && token[(slash + 1)..] is [>= '0' and <= '9', ..] divisor
                && IntegerText.TryParse(divisor, 0, out BigInteger denominator) && !denominator.IsZero
                ? Ratio.Of(value, denominator)
                : null;
        }

        return token[^1] switch
        {
            'M' => BigFloatText.ParseLiteral(token[..^1]),
            'N' => IntegerText.TryParse(token[..^1], 0, out value) ? value : null,
            _ => IntegerText.TryParse(token, 0, out value) ? Numbers.Narrow(value) : null,
        };
    }
}
