using System.Text;

namespace JokerC.Stdlib.Strings;

/// <summary>Reads Go's string and character literals.</summary>
internal static class GoUnquote
{
    /// <summary>Null for text that is not exactly one literal.</summary>
    public static string? Parse(string literal)
    {
        if (literal is not [('"' or '\'' or '`') and var quote, .. var body, var closer] || closer != quote)
        {
            return null;
        }

        if (quote == '`')
        {
            return body.Contains('`') ? null : body.Replace("\r", "", StringComparison.Ordinal);
        }

        var text = new StringBuilder();
        int count = 0;
        for (ReadOnlySpan<char> rest = body; !rest.IsEmpty; count++)
        {
            Rune c = CodePoints.Read(rest, 0, out int width);
            rest = rest[width..];
            string? part = c.Value == quote || c.Value == '\n' ? null : c.Value == '\\' ? TakeEscape(ref rest, quote) : c.ToString();
            if (part is null)
            {
                return null;
            }

            text.Append(part);
        }

        return quote == '\'' && count > 1 ? null : Utf8.Rejoin(text.ToString());
    }

    private static string? TakeEscape(ref ReadOnlySpan<char> rest, char quote)
    {
        if (rest is [] or [>= '0' and <= '7', ..])
        {
            return ByteText(TakeNumber(ref rest, 3, 8));
        }

        char letter = rest[0];
        rest = rest[1..];
        return letter switch
        {
            'x' => ByteText(TakeNumber(ref rest, 2, 16)),
            'u' or 'U' => Rune.TryCreate((uint)TakeNumber(ref rest, letter == 'u' ? 4 : 8, 16), out Rune c) ? c.ToString() : null,
            '\\' => "\\",
            _ when "abfnrtv".IndexOf(letter) is >= 0 and int index => "\a\b\f\n\r\t\v".Substring(index, 1),
            _ => letter == quote ? quote.ToString() : null,
        };
    }

    private static string? ByteText(long value) => value is >= 0 and <= byte.MaxValue ? Utf8.Decode([(byte)value]) : null;

    /// <summary>-1 unless there are that many digits.</summary>
    private static long TakeNumber(ref ReadOnlySpan<char> rest, int length, int radix)
    {
        long value = 0;
        for (; length > 0; length--, rest = rest[1..])
        {
            if (rest.IsEmpty || IntegerText.DigitValue(rest[0]) >= radix)
            {
                return -1;
            }

            value = (value * radix) + IntegerText.DigitValue(rest[0]);
        }

        return value;
    }
}
