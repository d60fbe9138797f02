using System.Globalization;
using System.Text;

namespace JokerC.Runtime.Text;

/// <summary>Which characters a quoted literal shows as themselves.</summary>
internal enum QuoteStyle
{
    Printable,
    Graphic,
    Ascii,
}

/// <summary>Writes Go's string and character literals.</summary>
internal static class GoQuote
{
    /// <summary>Letters, marks, numbers, punctuation, symbols and the ASCII space.</summary>
    public static bool IsPrintable(Rune c) => c.Value == ' ' || Rune.GetUnicodeCategory(c)
        is <= UnicodeCategory.OtherNumber or (>= UnicodeCategory.ConnectorPunctuation and <= UnicodeCategory.OtherSymbol);

    public static bool IsGraphic(Rune c) => IsPrintable(c) || Rune.GetUnicodeCategory(c) == UnicodeCategory.SpaceSeparator;

    /// <summary>Whether the text can stand between backquotes, on one line.</summary>
    public static bool CanBackquote(string text)
    {
        for (int offset = 0; offset < text.Length; offset += CodePoints.WidthAt(text, offset))
        {
            if (text[offset] is (< ' ' and not '\t') or '`' or '\x7F' or '\uFEFF' || Utf8.IsRawByte(text[offset]))
            {
                return false;
            }
        }

        return true;
    }

    public static string Quote(string text, QuoteStyle style = QuoteStyle.Printable)
    {
        var quoted = new StringBuilder("\"");
        for (int offset = 0, width; offset < text.Length; offset += width)
        {
            Rune c = CodePoints.Read(text, offset, out width);
            if (Utf8.IsRawByte(text[offset]))
            {
                quoted.Append("\\x").Append(Hex((byte)text[offset], "x2"));
            }
            else
            {
                Append(quoted, c, '"', style);
            }
        }

        return quoted.Append('"').ToString();
    }

    public static string Quote(Rune c, QuoteStyle style = QuoteStyle.Printable) =>
        Append(new StringBuilder("'"), c, '\'', style).Append('\'').ToString();

    private static StringBuilder Append(StringBuilder quoted, Rune c, char quote, QuoteStyle style)
    {
        if (c.Value == quote || c.Value == '\\')
        {
            return quoted.Append('\\').AppendRune(c);
        }

        if (style == QuoteStyle.Graphic ? IsGraphic(c) : IsPrintable(c) && (c.IsAscii || style == QuoteStyle.Printable))
        {
            return quoted.AppendRune(c);
        }

        return quoted.Append(c.Value switch
        {
            '\a' => "\\a",
            '\b' => "\\b",
            '\f' => "\\f",
            '\n' => "\\n",
            '\r' => "\\r",
            '\t' => "\\t",
            '\v' => "\\v",
            < 0x80 => "\\x" + Hex(c.Value, "x2"),
            < 0x10000 => "\\u" + Hex(c.Value, "x4"),
            _ => "\\U" + Hex(c.Value, "x8"),
        });
    }

    private static string Hex(int value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}
