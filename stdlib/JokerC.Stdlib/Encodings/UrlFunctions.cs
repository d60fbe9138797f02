using System.Text;

namespace JokerC.Stdlib.Encodings;

/// <summary>Percent-encoding.</summary>
[Library("joker.url", Doc = "Escaping and unescaping the parts of a URL.")]
internal static class UrlFunctions
{
    [Function("path-escape", Doc = "s escaped to stand as one segment of a path.")]
    public static string PathEscape(string s) => Escape(s, "-_.~$&+=:@", space: "%20");

    [Function("query-escape", Doc = "s escaped to stand as a name or value in a query. A space becomes +.")]
    public static string QueryEscape(string s) => Escape(s, "-_.~", space: "+");

    [Function("path-unescape", Doc = "s with each %XX replaced by its byte. Throws on a % without two hexadecimal digits.")]
    public static string PathUnescape(string s)
    {
        byte[] bytes = Utf8.Encode(s);
        int length = 0;
        for (int i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] != '%')
            {
                bytes[length++] = bytes[i];
            }
            else if (i + 2 < bytes.Length && char.IsAsciiHexDigit((char)bytes[i + 1]) && char.IsAsciiHexDigit((char)bytes[i + 2]))
            {
                bytes[length++] = (byte)((IntegerText.DigitValue(bytes[++i]) * 16) + IntegerText.DigitValue(bytes[++i]));
            }
            else
            {
                throw Errors.Eval($"Invalid URL escape {GoQuote.Quote(Utf8.Decode(bytes.AsSpan(i, Math.Min(3, bytes.Length - i))))} at byte {i}");
            }
        }

        return Utf8.Decode(bytes.AsSpan(0, length));
    }

    [Function("query-unescape", Doc = "Like path-unescape, and + becomes a space.")]
    public static string QueryUnescape(string s) => PathUnescape(s.Replace('+', ' '));

    [Function("parse-query", Doc = "A map from each name in the query s to a vector of its values. Throws on a bad escape or a semicolon.")]
    public static Map ParseQuery(string s)
    {
        var query = new MapBuilder();
        foreach (string pair in s.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            string[] parts = pair.Contains(';') ? throw Errors.Eval($"Invalid semicolon separator in query: {GoQuote.Quote(pair)}") : pair.Split('=', 2);
            string name = QueryUnescape(parts[0]);
            Vector values = query.TryGet(name, out object? earlier) ? (Vector)earlier! : Vector.Empty;
            query.Set(name, values.Conj(parts.Length > 1 ? QueryUnescape(parts[1]) : ""));
        }

        return query.Build();
    }

    /// <summary>Escapes all but letters, digits, the safe marks and the %XX that are already there.</summary>
    public static string EscapeKeepingEscapes(string s, string safe)
    {
        string[] parts = s.Split('%');
        var text = new StringBuilder(Escape(parts[0], safe, space: "%20"));
        foreach (string part in parts.AsSpan(1))
        {
            bool isEscape = part is [var high, var low, ..] && char.IsAsciiHexDigit(high) && char.IsAsciiHexDigit(low);
            text.Append(isEscape ? "%" : "%25").Append(Escape(part, safe, space: "%20"));
        }

        return text.ToString();
    }

    private static string Escape(string s, string safe, string space)
    {
        const string Digits = "0123456789ABCDEF";
        var text = new StringBuilder(s.Length);
        foreach (byte unit in Utf8.Encode(s))
        {
            if (char.IsAsciiLetterOrDigit((char)unit) || safe.Contains((char)unit))
            {
                text.Append((char)unit);
            }
            else if (unit == ' ')
            {
                text.Append(space);
            }
            else
            {
                text.Append('%').Append(Digits[unit / 16]).Append(Digits[unit % 16]);
            }
        }

        return text.ToString();
    }
}
