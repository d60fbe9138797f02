using JokerC.Runtime.Blocks;

namespace JokerC.Runtime.Formats;

/// <summary>Walks the lines of an input.</summary>
internal sealed class LineCursor(InputReader input) : RecordCursor(input)
{
    protected override bool FindRecord() => Input.Start < Input.End || Input.Fill() || Input.EndRecords();

    protected override bool ReadRecord() => (Current = Input.ReadLine()) is not null;

    protected override void PassOver(FilePart part)
    {
        if (!part.TryJump(static text => text.LastIndexOf((byte)'\n') + 1))
        {
            Input.ReadLine();
        }
    }

    protected override BlockFormat FindBlockFormat() => new LineBlocks();

    private sealed class LineBlocks : BlockFormat
    {
        public override BlockScanner NewScanner(BlockJob job) => new Scanner(job);
    }

    private sealed class Scanner(BlockJob job) : BlockScanner(job)
    {
        protected override int ScanRecord(out object? record)
        {
            int end = Text.Buffered.IndexOf((byte)'\n');
            record = end < 0 ? null : InputReader.DecodeLine(Text.Buffered[..end]);
            return end + 1;
        }
    }
}
