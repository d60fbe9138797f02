using Markdig;
using Markdig.Extensions.AutoLinks;
using Markdig.Extensions.EmphasisExtras;
using Markdig.Extensions.Tables;
using Markdig.Extensions.TaskLists;
using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Parsers.Inlines;
using Markdig.Syntax;

namespace JokerC.Stdlib.Markdown;

/// <summary>Markdig's parser, set up for the syntax that Joker accepts.</summary>
internal static class Dialect
{
    private static readonly object HeadingSourceKey = new();
    private static readonly MarkdownPipeline Pipeline = Build();

    public static MarkdownDocument Parse(string text)
    {
        try
        {
            return MarkdownParser.Parse(text, Pipeline);
        }
        catch (ArgumentException)
        {
            // Markdig's way of refusing input that would exhaust the stack.
            throw Errors.Eval("The Markdown is nested too deeply");
        }
    }

    /// <summary>The last line of a heading as it was typed, which its id is made from.</summary>
    public static string SourceOf(HeadingBlock heading) => heading.GetData(HeadingSourceKey) as string ?? "";

    private static MarkdownPipeline Build()
    {
        var builder = new MarkdownPipelineBuilder()
            .UsePipeTables(new PipeTableOptions { UseGfmRules = true })
            .UseEmphasisExtras(EmphasisExtraOptions.Strikethrough)
            .UseFootnotes();
        builder.BlockParsers.Insert(0, new DescriptionParser());
        builder.BlockParsers.Find<HeadingBlockParser>()!.Closed += KeepSource;
        builder.BlockParsers.Find<ParagraphBlockParser>()!.Closed += KeepSource;
        builder.InlineParsers.InsertBefore<LinkInlineParser>(new CheckBoxParser());

        // Only http, https, ftp and www: Markdig would also link mailto: and tel:.
        builder.InlineParsers.Insert(0, new AutoLinkParser(new AutoLinkOptions()) { OpeningCharacters = ['h', 'f', 'w'] });
        return builder.Build();
    }

    private static void KeepSource(BlockProcessor processor, Block block)
    {
        if (block is HeadingBlock { Lines.Count: > 0 } heading)
        {
            heading.SetData(HeadingSourceKey, heading.Lines.Lines[heading.Lines.Count - 1].ToString());
        }
    }

    /// <summary>A check box counts only at the very start of a list item.</summary>
    private sealed class CheckBoxParser : TaskListInlineParser
    {
        public override bool Match(InlineProcessor processor, ref StringSlice slice)
        {
            if (processor.Inline is not null || processor.Block?.Parent is not ListItemBlock item || item[0] != processor.Block || !base.Match(processor, ref slice))
            {
                return false;
            }

            slice.TrimStart();
            return true;
        }
    }
}
