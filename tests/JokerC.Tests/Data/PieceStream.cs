namespace JokerC.Tests.Data;

/// <summary>Gives its bytes in pieces of chosen sizes, as a pipe might.</summary>
internal sealed class PieceStream(byte[] bytes, Func<int> nextSize) : SequentialStream
{
    private int _given;

    /// <summary>Whether to fail at the end, as a stand-in for a pipe that would block.</summary>
    public bool StaysOpen { get; init; }

    /// <summary>Readers of the same bytes: all in memory, one at a time, in random pieces, and cut once at each of some places.</summary>
    public static IEnumerable<InputReader> WaysToRead(byte[] bytes, Random random, int singleCuts)
    {
        yield return new InputReader(bytes);
        yield return new InputReader(new PieceStream(bytes, () => 1));
        yield return new InputReader(new PieceStream(bytes, () => random.Next(1, 20)));
        foreach (int cut in Enumerable.Range(1, bytes.Length).OrderBy(_ => random.Next()).Take(singleCuts))
        {
            var sizes = new Queue<int>([cut]);
            yield return new InputReader(new PieceStream(bytes, () => sizes.TryDequeue(out int size) ? size : int.MaxValue));
        }
    }

    public override int Read(Span<byte> buffer)
    {
        Assert.False(StaysOpen && _given == bytes.Length, "The reader waited for input that it did not need.");
        int count = Math.Min(Math.Min(nextSize(), buffer.Length), bytes.Length - _given);
        bytes.AsSpan(_given, count).CopyTo(buffer);
        _given += count;
        return count;
    }
}
