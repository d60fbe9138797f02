namespace JokerC.Runtime.Blocks;

/// <summary>How a session's streams are spread over threads.</summary>
/// <param name="Threads">How many threads scan one stream, with the one that consumes it.</param>
internal sealed record BlockSettings(int Threads)
{
    private const string Variable = "JOKERC_THREADS";
    private const int MostThreads = 256;

    // One thread reads and consumes, so more than this add memory and little speed.
    private const int MostDefaultThreads = 8;

    // Blocks of this many records repay their handing over, and their results stay small for the collector.
    private const int RecordsPerBlock = 1024;
    private const int FewestRecordsPerBlock = 8;
    private const int UsualBlockBytes = 1 << 16;
    private const int LargestBlockBytes = 1 << 20;

    // Beyond one for each thread. The results in every such block survive a collection, so they must be few.
    private const int SpareBlocks = 4;
    private const int MostBytesAhead = 4 << 20;

    public static BlockSettings OneThread { get; } = new(1);

    public static BlockSettings FromEnvironment => field ??= Parse(Environment.GetEnvironmentVariable(Variable));

    /// <summary>How many bytes a sequence reads by itself first, so that a small input starts no thread.</summary>
    public int BytesBeforeBlocks { get; init; } = 1 << 17;

    /// <summary>Null lets the size of a block follow that of the records.</summary>
    public int? BlockBytes { get; init; }

    /// <summary>The settings for a value of JOKERC_THREADS. .NET's count of processors heeds a container's limit.</summary>
    public static BlockSettings Parse(string? threads) =>
        string.IsNullOrEmpty(threads) ? new(Math.Min(Environment.ProcessorCount, MostDefaultThreads))
        : int.TryParse(threads, out int count) && count is >= 1 and <= MostThreads ? new(count)
        : throw Errors.Eval($"{Variable} must be a number from 1 to {MostThreads}, got {Printer.Readable(threads)}");

    public int SizeOfBlock(long recordBytes) => BlockBytes ?? (int)Math.Max(
        Math.Min(recordBytes * RecordsPerBlock, UsualBlockBytes),
        Math.Min(recordBytes * FewestRecordsPerBlock, LargestBlockBytes));

    public int BlocksAhead(int blockBytes) => Math.Min(Threads + SpareBlocks, MostBytesAhead / blockBytes);
}
