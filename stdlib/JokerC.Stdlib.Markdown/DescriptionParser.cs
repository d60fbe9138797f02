using Markdig.Parsers;
using Markdig.Syntax;

namespace JokerC.Stdlib.Markdown;

/// <summary>A description in a definition list. Its terms are the lines of the paragraph before it.</summary>
internal sealed class Description(BlockParser parser) : ContainerBlock(parser)
{
    public int ContentIndent { get; init; }

    /// <summary>No blank line stands before it.</summary>
    public bool IsTight { get; init; }
}

/// <summary>Parses <c>: text</c>. Markdig's own definition lists want three spaces after the colon.</summary>
internal sealed class DescriptionParser : BlockParser
{
    public DescriptionParser() => OpeningCharacters = [':'];

    public override BlockState TryOpen(BlockProcessor processor)
    {
        // Containers that this line did not continue are still on the stack.
        ContainerBlock? parent = processor.CurrentContainer;
        while (parent is { IsOpen: false, Parent: not null })
        {
            parent = parent.Parent;
        }

        if (processor.Indent > 0 || processor.PeekChar(1) is not (' ' or '\t') || parent?.LastChild is not (ParagraphBlock or Description))
        {
            return BlockState.None;
        }

        int start = processor.Column;
        processor.NextChar();
        processor.RestartIndent();
        processor.ParseIndent();
        processor.NewBlocks.Push(new Description(this) { ContentIndent = processor.Column - start, IsTight = processor.CurrentBlock is ParagraphBlock });
        return BlockState.Continue;
    }

    public override BlockState TryContinue(BlockProcessor processor, Block block)
    {
        int indent = ((Description)block).ContentIndent;
        if (processor.Indent > indent && processor.IsCodeIndent)
        {
            processor.GoToColumn(processor.ColumnBeforeIndent + indent);
            return BlockState.Continue;
        }

        return processor.IsBlankLine || processor.Indent >= indent ? BlockState.Continue : BlockState.None;
    }
}
