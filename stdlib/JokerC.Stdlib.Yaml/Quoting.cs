using System.Globalization;
using System.Text;

namespace JokerC.Stdlib.Yaml;

/// <summary>The ways to write a string.</summary>
internal enum Quotes
{
    None,
    Single,
    Double,
    Block,
}

/// <summary>Chooses how a string is written so that it reads back the same.</summary>
internal static class Quoting
{
    public static Quotes For(string text)
    {
        if (HasUnprintable(text))
        {
            return Quotes.Double;
        }

        if (text.Contains('\n'))
        {
            // A space at the end of a line would be invisible in a block.
            return text[^1] == ' ' || text.Contains(" \n", StringComparison.Ordinal) ? Quotes.Double : Quotes.Block;
        }

        return !PlainScalars.IsString(text) ? Quotes.Double : ClashesWithSyntax(text) ? Quotes.Single : Quotes.None;
    }

    /// <summary>The text as it stands between double quotes.</summary>
    public static string Escape(string text)
    {
        const string Escaped = "\0\a\b\t\n\v\f\r\u001B\"\\\u0085\u2028\u2029";
        const string Letters = "0abtnvfre\"\\NLP";
        var result = new StringBuilder();
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (rune.IsBmp && Escaped.IndexOf((char)rune.Value) is >= 0 and var known)
            {
                result.Append('\\').Append(Letters[known]);
            }
            else if (rune.IsBmp && IsPrintable((char)rune.Value))
            {
                result.Append((char)rune.Value);
            }
            else
            {
                var (prefix, format) = rune.Value <= byte.MaxValue ? ("\\x", "X2") : rune.IsBmp ? ("\\u", "X4") : ("\\U", "X8");
                result.Append(prefix).Append(rune.Value.ToString(format, CultureInfo.InvariantCulture));
            }
        }

        return result.ToString();
    }

    private static bool IsPrintable(char c) =>
        c is '\n' or (>= ' ' and <= '~') or (>= '\u00A0' and <= '\uFFFD' and not ('\u2028' or '\u2029' or '\uFEFF')) && !char.IsSurrogate(c);

    private static bool HasUnprintable(string text)
    {
        foreach (char c in text)
        {
            if (!IsPrintable(c))
            {
                return true;
            }
        }

        return false;
    }

    private static bool ClashesWithSyntax(string text) =>
        " #,[]{}&*!|>'\"%@`".Contains(text[0])
        || text is ['-' or '?'] or ['-' or '?', ' ', ..] or ['-', '-', '-', ..] or ['.', '.', '.', ..] or [.., ' ' or ':']
        || text.Contains(": ", StringComparison.Ordinal)
        || text.Contains(" #", StringComparison.Ordinal);
}
