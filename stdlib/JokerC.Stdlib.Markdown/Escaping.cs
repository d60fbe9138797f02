using System.Text;
using JokerC.Stdlib.Encodings;

namespace JokerC.Stdlib.Markdown;

/// <summary>Text and URLs as CommonMark writes them into HTML.</summary>
internal static class Escaping
{
    public static StringBuilder AppendEscaped(this StringBuilder html, ReadOnlySpan<char> text)
    {
        while (text.IndexOfAny("<>&\"") is >= 0 and int index)
        {
            html.Append(text[..index]).Append(text[index] switch { '<' => "&lt;", '>' => "&gt;", '&' => "&amp;", _ => "&quot;" });
            text = text[(index + 1)..];
        }

        return html.Append(text);
    }

    public static StringBuilder AppendUrl(this StringBuilder html, string url, HtmlOptions options) =>
        options.Unsafe || !IsDangerous(url) ? html.AppendEscaped(UrlFunctions.EscapeKeepingEscapes(url, "!#$&'()*+,-./:;=?@_~")) : html;

    private static bool IsDangerous(string url)
    {
        bool StartsWithAny(params string[] prefixes) => Array.Exists(prefixes, prefix => url.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
        return StartsWithAny("javascript:", "vbscript:", "file:", "data:") && !StartsWithAny("data:image/png", "data:image/gif", "data:image/jpeg", "data:image/webp");
    }
}
