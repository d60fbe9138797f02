namespace JokerC.Runtime.Blocks;

/// <summary>How the blocks of one kind of input are cut and scanned. Its members are called on any thread.</summary>
internal abstract class BlockFormat
{
    /// <summary>The length of the lines that make a block, or 0. A cut inside a record costs time, and changes no result.</summary>
    public virtual int Cut(ReadOnlySpan<byte> text) => text.LastIndexOf((byte)'\n') + 1;

    public abstract BlockScanner NewScanner(BlockJob job);
}
