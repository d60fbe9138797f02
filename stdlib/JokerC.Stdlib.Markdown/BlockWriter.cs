using System.Text;
using Markdig.Extensions.Footnotes;
using Markdig.Extensions.Tables;
using Markdig.Syntax;

namespace JokerC.Stdlib.Markdown;

/// <summary>Writes a document with the markup that Joker gives, which style sheets and links rely on. Markdig's differs for every extension.</summary>
internal sealed class BlockWriter(HtmlOptions options)
{
    private readonly StringBuilder _html = new();

    // Each id given out, with the last number tried after it.
    private readonly Dictionary<string, int> _ids = [];

    public string Write(MarkdownDocument document)
    {
        Children(document);
        return _html.ToString();
    }

    private static bool IsInDefinitionList(ContainerBlock parent, int index) =>
        index >= 0 && index < parent.Count
        && (parent[index] is Description || (parent[index] is ParagraphBlock && index + 1 < parent.Count && parent[index + 1] is Description));

    /// <summary>Paragraphs before the index <paramref name="bareCount"/> get no tag.</summary>
    private void Children(ContainerBlock parent, int bareCount = 0)
    {
        StackGuard.Check();
        for (int i = 0; i < parent.Count; i++)
        {
            if (IsInDefinitionList(parent, i))
            {
                _html.Append(IsInDefinitionList(parent, i - 1) ? "" : "<dl>\n");
                Definition(parent[i]);
                _html.Append(IsInDefinitionList(parent, i + 1) ? "" : "</dl>\n");
            }
            else if (i < bareCount && parent[i] is ParagraphBlock paragraph)
            {
                Inlines("", paragraph, i + 1 < parent.Count ? "\n" : "");
            }
            else
            {
                Write(parent[i]);
            }
        }
    }

    private void Write(Block block)
    {
        switch (block)
        {
            case ParagraphBlock paragraph:
                Inlines("<p>", paragraph, "</p>\n");
                break;
            case HeadingBlock heading:
                Inlines($"<h{heading.Level} id=\"{NewId(Dialect.SourceOf(heading))}\">", heading, $"</h{heading.Level}>\n");
                break;
            case ThematicBreakBlock:
                _html.Append("<hr").Append(options.VoidEnd).Append('\n');
                break;
            case CodeBlock code:
                Code(code);
                break;
            case HtmlBlock raw:
                _html.Append(options.Unsafe ? raw.Lines.ToString() : InlineWriter.Omitted).Append('\n');
                break;
            case QuoteBlock quote:
                Container("<blockquote>\n", quote, "</blockquote>\n");
                break;
            case ListBlock list:
                List(list);
                break;
            case Table table:
                Table(table);
                break;
            case FootnoteGroup { Count: > 0 } notes:
                Container($"<div class=\"footnotes\" role=\"doc-endnotes\">\n<hr{options.VoidEnd}\n<ol>\n", notes, "</ol>\n</div>\n");
                break;
            case Footnote note:
                Container($"<li id=\"fn:{note.Order}\">\n", note, "</li>\n");
                break;
        }
    }

    private void Container(string open, ContainerBlock block, string close, int bareCount = 0)
    {
        _html.Append(open);
        Children(block, bareCount);
        _html.Append(close);
    }

    private void Inlines(string open, LeafBlock block, string close, string? lineBreak = null)
    {
        _html.Append(open);
        new InlineWriter(_html, options) { LineBreak = lineBreak }.Children(block.Inline);
        _html.Append(close);
    }

    private string NewId(string source)
    {
        var letters = new StringBuilder();
        foreach (char c in source.AsSpan().Trim())
        {
            if (char.IsAsciiLetterOrDigit(c) || c is ' ' or '\t' or '-' or '_')
            {
                letters.Append(char.IsAsciiLetterOrDigit(c) ? char.ToLowerInvariant(c) : '-');
            }
        }

        string stem = letters.Length > 0 ? letters.ToString() : "heading", id = stem;
        while (!_ids.TryAdd(id, 0))
        {
            id = $"{stem}-{++_ids[stem]}";
        }

        return id;
    }

    private void Code(CodeBlock code)
    {
        _html.Append("<pre><code");
        if (code is FencedCodeBlock { Info: { Length: > 0 } language })
        {
            _html.Append(" class=\"language-").AppendEscaped(language).Append('"');
        }

        _html.Append('>');
        for (int i = 0; i < code.Lines.Count; i++)
        {
            _html.AppendEscaped(code.Lines.Lines[i].Slice.AsSpan()).Append('\n');
        }

        _html.Append("</code></pre>\n");
    }

    private void List(ListBlock list)
    {
        _html.Append(!list.IsOrdered ? "<ul>\n" : list.OrderedStart is null or "1" ? "<ol>\n" : $"<ol start=\"{list.OrderedStart}\">\n");
        foreach (ListItemBlock item in list)
        {
            bool startsWithText = item.Count == 0 || (!list.IsLoose && item[0] is ParagraphBlock && !IsInDefinitionList(item, 0));
            Container(startsWithText ? "<li>" : "<li>\n", item, "</li>\n", list.IsLoose ? 0 : item.Count);
        }

        _html.Append(list.IsOrdered ? "</ol>\n" : "</ul>\n");
    }

    private void Definition(Block block)
    {
        if (block is Description description)
        {
            Container(description.IsTight ? "<dd>" : "<dd>\n", description, "</dd>\n", description.IsTight ? 1 : 0);
        }
        else
        {
            Inlines("<dt>", (LeafBlock)block, "</dt>\n", lineBreak: "</dt>\n<dt>");
        }
    }

    private void Table(Table table)
    {
        _html.Append("<table>\n<thead>\n");
        for (int i = 0; i < table.Count; i++)
        {
            _html.Append(i == 1 ? "<tbody>\n<tr>\n" : "<tr>\n");
            var row = (TableRow)table[i];
            for (int column = 0; column < row.Count; column++)
            {
                Cell((TableCell)row[column], i == 0 ? "th" : "td", table.ColumnDefinitions[column].Alignment);
            }

            _html.Append(i == 0 ? "</tr>\n</thead>\n" : "</tr>\n");
        }

        _html.Append(table.Count > 1 ? "</tbody>\n</table>\n" : "</table>\n");
    }

    private void Cell(TableCell cell, string tag, TableColumnAlign? alignment)
    {
        // A cell that only pads a short row lies past its end, and gets no alignment.
        string? side = cell.Span.Start > cell.Parent!.Span.End ? null : alignment switch { TableColumnAlign.Left => "left", TableColumnAlign.Right => "right", TableColumnAlign.Center => "center", _ => null };
        string attribute = side is null ? "" : options.Xhtml ? $" align=\"{side}\"" : $" style=\"text-align:{side}\"";
        Container($"<{tag}{attribute}>", cell, $"</{tag}>\n", cell.Count);
    }
}
