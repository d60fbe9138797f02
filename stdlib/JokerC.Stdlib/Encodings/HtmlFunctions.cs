using System.Globalization;
using System.Text;

namespace JokerC.Stdlib.Encodings;

/// <summary>HTML's character references.</summary>
[Library("joker.html", Doc = "Escaping and unescaping HTML text.")]
internal static class HtmlFunctions
{
    /// <summary>The longest name that counts without a semicolon.</summary>
    private const int LongestBareName = 6;

    /// <summary>HTML reads the numbers 128 to 159 as Windows-1252.</summary>
    private const string Windows1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    private static Dictionary<string, string> Entities => field ??= LoadEntities();

    [Function("escape", Doc = "s with <, >, &, ' and \" replaced by character references.")]
    public static string Escape(string s)
    {
        StringBuilder? escaped = null;
        var rest = s.AsSpan();
        while (rest.IndexOfAny("<>&'\"") is >= 0 and int index)
        {
            (escaped ??= new StringBuilder()).Append(rest[..index]).Append(rest[index] switch
            {
                '<' => "&lt;",
                '>' => "&gt;",
                '&' => "&amp;",
                '\'' => "&#39;",
                _ => "&#34;",
            });
            rest = rest[(index + 1)..];
        }

        return escaped?.Append(rest).ToString() ?? s;
    }

    [Function("unescape", Doc = "s with each numeric or named character reference of HTML5 replaced by its text. Anything else stays.")]
    public static string Unescape(string s)
    {
        var text = new StringBuilder(s.Length);
        ReadOnlySpan<char> rest = s;
        while (rest.IndexOf('&') is >= 0 and int start)
        {
            text.Append(rest[..start]);
            rest = rest[(start + 1)..];
            var (replacement, length) = (rest.StartsWith('#') ? ReadNumeric(rest) : ReadNamed(rest)) ?? ("&", 0);
            text.Append(replacement);
            rest = rest[length..];
        }

        return text.Append(rest).ToString();
    }

    private static (string Text, int Length)? ReadNumeric(ReadOnlySpan<char> reference)
    {
        var (radix, start) = reference is [_, 'x' or 'X', ..] ? (16, 2) : (10, 1);
        int end = start;
        int code = 0;
        for (; end < reference.Length && IntegerText.DigitValue(reference[end]) < radix; end++)
        {
            code = Math.Min((code * radix) + IntegerText.DigitValue(reference[end]), 0x110000);
        }

        Rune c = code is >= 0x80 and < 0xA0 ? new Rune(Windows1252[code - 0x80]) : code != 0 && Rune.IsValid(code) ? new Rune(code) : Rune.ReplacementChar;
        return end == start ? null : (c.ToString(), WithSemicolon(reference, end));
    }

    private static (string Text, int Length)? ReadNamed(ReadOnlySpan<char> reference)
    {
        int end = 0;
        while (end < reference.Length && char.IsAsciiLetterOrDigit(reference[end]))
        {
            end++;
        }

        for (int length = WithSemicolon(reference, end); length > 1; length = Math.Min(length - 1, LongestBareName))
        {
            if (Entities.TryGetValue(reference[..length].ToString(), out string? text))
            {
                return (text, length);
            }
        }

        return null;
    }

    private static int WithSemicolon(ReadOnlySpan<char> reference, int end) => reference[end..].StartsWith(';') ? end + 1 : end;

    private static Dictionary<string, string> LoadEntities()
    {
        var entities = new Dictionary<string, string>();
        foreach (string entry in Utf8.Decode(HtmlEntities.Table).Split(' ', '\n'))
        {
            string[] parts = entry.Split('=', '+');
            entities[parts[0]] = string.Concat(Array.ConvertAll(parts[1..], code => char.ConvertFromUtf32(int.Parse(code, NumberStyles.HexNumber, CultureInfo.InvariantCulture))));
        }

        return entities;
    }
}
