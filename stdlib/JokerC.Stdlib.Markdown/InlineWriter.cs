using System.Globalization;
using System.Text;
using Markdig.Extensions.Footnotes;
using Markdig.Extensions.TaskLists;
using Markdig.Syntax.Inlines;

namespace JokerC.Stdlib.Markdown;

/// <summary>Writes the text of one block as HTML.</summary>
internal sealed class InlineWriter(StringBuilder html, HtmlOptions options)
{
    public const string Omitted = "<!-- raw HTML omitted -->";

    private readonly Typographer _typographer = new();
    private bool _isInLink;
    private int _backLinks;

    /// <summary>What to write for a line break instead of the usual.</summary>
    public string? LineBreak { get; init; }

    public void Children(ContainerInline? container)
    {
        StackGuard.Check();
        for (Inline? inline = container?.FirstChild; inline is not null; inline = inline.NextSibling)
        {
            Write(inline);
        }
    }

    /// <summary>The length of the email address that starts the text, or 0.</summary>
    private static int EmailLength(ReadOnlySpan<char> text)
    {
        static int Run(ReadOnlySpan<char> text, string marks)
        {
            int length = 0;
            while (length < text.Length && (char.IsAsciiLetterOrDigit(text[length]) || marks.Contains(text[length])))
            {
                length++;
            }

            return length;
        }

        // The limit of RFC 5321, which also keeps a long run of marks from being scanned over and over.
        const int LongestLocalPart = 64;
        int at = char.IsAsciiLetterOrDigit(text[0]) ? Run(text[..Math.Min(text.Length, LongestLocalPart)], ".!#$%&'*+/=?^_`{|}~-") : 0;
        if (at == 0 || text[at..] is not ['@', .. var rest])
        {
            return 0;
        }

        var domain = rest[..Run(rest, ".-_")].TrimEnd('.');
        return domain.IndexOf('.') > 0 && domain[^1] is not ('-' or '_') ? at + 1 + domain.Length : 0;
    }

    private void Write(Inline inline)
    {
        switch (inline)
        {
            case LiteralInline literal:
                Text(literal);
                break;
            case LineBreakInline lineBreak:
                html.Append(LineBreak ?? (lineBreak.IsHard || options.HardWraps ? $"<br{options.VoidEnd}\n" : "\n"));
                break;
            case CodeInline code:
                html.Append("<code>").AppendEscaped(code.ContentSpan).Append("</code>");
                break;
            case EmphasisInline emphasis:
                string tag = emphasis.DelimiterChar == '~' ? "del" : emphasis.DelimiterCount == 2 ? "strong" : "em";
                html.Append('<').Append(tag).Append('>');
                Children(emphasis);
                html.Append("</").Append(tag).Append('>');
                break;
            case LinkInline link:
                Link(link);
                break;
            case AutolinkInline link:
                BareLink(link.IsEmail ? "mailto:" + link.Url : link.Url, link.Url);
                break;
            case HtmlInline raw:
                html.Append(options.Unsafe ? raw.Tag : Omitted);
                break;
            case HtmlEntityInline entity:
                html.AppendEscaped(entity.Transcoded.AsSpan());
                break;
            case TaskList box:
                html.Append(box.Checked ? "<input checked=\"\"" : "<input").Append(" disabled=\"\" type=\"checkbox\"").Append(options.VoidEnd).Append(' ');
                break;
            case FootnoteLink link:
                FootnoteLink(link);
                break;
            case ContainerInline container:
                html.AppendEscaped((container as DelimiterInline)?.ToLiteral());
                Children(container);
                break;
        }
    }

    private void Text(LiteralInline literal)
    {
        // Quotes depend on their neighbours, which may belong to other nodes; the slice still has the whole source.
        var (source, start, end) = (literal.Content.Text, literal.Content.Start, literal.Content.End + 1);
        for (int i = start; i < end;)
        {
            char before = i > 0 ? source[i - 1] : ' ';
            if (!_isInLink && (i == start || before is ' ' or '(') && EmailLength(source.AsSpan(i..end)) is > 0 and int length)
            {
                BareLink("mailto:" + source[i..(i + length)], source.AsSpan(i, length));
                i += length;
            }
            else if (!(i == start && literal.IsFirstCharacterEscaped) && _typographer.Replace(before, source.AsSpan(i)) is var (entity, count) && i + count <= end)
            {
                html.Append(entity);
                i += count;
            }
            else
            {
                html.AppendEscaped(source.AsSpan(i++, 1));
            }
        }
    }

    private void BareLink(string url, ReadOnlySpan<char> label) =>
        html.Append("<a href=\"").AppendUrl(url, options).Append("\">").AppendEscaped(label).Append("</a>");

    private void Link(LinkInline link)
    {
        if (link is { IsAutoLink: true, FirstChild: LiteralInline label })
        {
            BareLink(link.Url ?? "", label.Content.AsSpan());
            return;
        }

        html.Append(link.IsImage ? "<img src=\"" : "<a href=\"").AppendUrl(link.Url ?? "", options);
        if (link.IsImage)
        {
            html.Append("\" alt=\"");
            PlainText(link);
        }

        if (!string.IsNullOrEmpty(link.Title))
        {
            html.Append("\" title=\"").AppendEscaped(link.Title);
        }

        html.Append('"').Append(link.IsImage ? options.VoidEnd : ">");
        if (!link.IsImage)
        {
            _isInLink = true;
            Children(link);
            _isInLink = false;
            html.Append("</a>");
        }
    }

    private void PlainText(ContainerInline container)
    {
        StackGuard.Check();
        foreach (Inline inline in container)
        {
            html.AppendEscaped(inline switch
            {
                LiteralInline literal => literal.Content.AsSpan(),
                CodeInline code => code.ContentSpan,
                HtmlEntityInline entity => entity.Transcoded.AsSpan(),
                AutolinkInline link => link.Url,
                _ => "",
            });
            if (inline is ContainerInline inner)
            {
                PlainText(inner);
            }
        }
    }

    private void FootnoteLink(FootnoteLink link)
    {
        int use = link.IsBackLink ? _backLinks++ : link.Footnote.Links.IndexOf(link);
        string number = link.Footnote.Order.ToString(CultureInfo.InvariantCulture);
        string id = $"fnref{(use > 0 ? IntegerText.Format(use) : "")}:{number}";
        html.Append(link.IsBackLink
            ? $"&#160;<a href=\"#{id}\" class=\"footnote-backref\" role=\"doc-backlink\">&#x21a9;&#xfe0e;</a>"
            : $"<sup id=\"{id}\"><a href=\"#fn:{number}\" class=\"footnote-ref\" role=\"doc-noteref\">{number}</a></sup>");
    }
}
