using System.Text;

namespace JokerC.Stdlib.Mail.Messages;

/// <summary>The <c>=?charset?encoding?text?=</c> words of RFC 2047.</summary>
internal static class EncodedWords
{
    /// <summary>Null unless the word is well encoded. Throws on a character set that Joker does not know.</summary>
    public static string? Decode(string word)
    {
        if (word.Split('?') is not ["=", { Length: > 0 } charset, var encoding, var text, "="]
            || (encoding is "B" or "b" ? Base64(text) : encoding is "Q" or "q" ? Quoted(text) : null) is not { } bytes)
        {
            return null;
        }

        return charset.ToUpperInvariant() switch
        {
            "UTF-8" => Utf8.Decode(bytes),
            "ISO-8859-1" => Encoding.Latin1.GetString(bytes),
            "US-ASCII" => new string(Array.ConvertAll(bytes, unit => char.IsAscii((char)unit) ? (char)unit : '\uFFFD')),
            _ => throw Errors.Eval($"The character set {GoQuote.Quote(charset)} is not supported in a name"),
        };
    }

    private static byte[]? Base64(string text)
    {
        byte[] bytes = new byte[text.Length];
        return Convert.TryFromBase64String(text, bytes, out int count) ? bytes[..count] : null;
    }

    private static byte[]? Quoted(string text)
    {
        List<byte> bytes = [];
        for (ReadOnlySpan<char> rest = text; !rest.IsEmpty; rest = rest[(rest[0] == '=' ? 3 : 1)..])
        {
            if (rest is ['=', var high, var low, ..] && char.IsAsciiHexDigit(high) && char.IsAsciiHexDigit(low))
            {
                bytes.AddRange(Convert.FromHexString(rest[1..3]));
            }
            else if (rest[0] != '=' && char.IsAscii(rest[0]))
            {
                bytes.Add((byte)(rest[0] == '_' ? ' ' : rest[0]));
            }
            else
            {
                return null;
            }
        }

        return [.. bytes];
    }
}
