namespace JokerC.Runtime.Blocks;

/// <summary>A record that lies from Start to End in its block, and what a worker made of it.</summary>
internal readonly record struct ScannedRecord(int Start, int End, object? Item);

/// <summary>Some lines of an input that its reader has not reached yet, and the records that were found in them.</summary>
internal sealed class Block(byte[] bytes, int length, long offset, BlockJob job)
{
    private volatile bool _isScanned;

    /// <summary>The text, followed by a zero byte and padding as in an <see cref="InputReader"/>.</summary>
    public byte[] Bytes => bytes;

    public int Length => length;

    /// <summary>Where the block starts in the input.</summary>
    public long Offset => offset;

    public long EndOffset => offset + length;

    public BlockJob Job => job;

    /// <summary>Whether it follows a line that was too long for a block, and so starts with the rest of that.</summary>
    public bool StartsInsideLine { get; init; }

    /// <summary>A guess at the number of records.</summary>
    public int ExpectedCount { get; init; }

    /// <summary>How many of its bytes the input's own buffer has received.</summary>
    public int Delivered { get; set; }

    /// <summary>In order, with gaps where a record is left to the ordinary reader.</summary>
    public ArraySegment<ScannedRecord> Records { get; set; }

    public bool IsScanned
    {
        get => _isScanned;
        set => _isScanned = value;
    }
}
