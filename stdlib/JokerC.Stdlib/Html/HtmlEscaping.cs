using System.Text;

namespace JokerC.Stdlib.Html;

/// <summary>Makes text safe in HTML content and in quoted attributes, with the same entities as Go.</summary>
internal static class HtmlEscaping
{
    public static string Escape(string text)
    {
        StringBuilder? escaped = null;
        var rest = text.AsSpan();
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

        return escaped?.Append(rest).ToString() ?? text;
    }
}
