namespace JokerC.Runtime.Blocks;

/// <summary>
/// The bytes that have been taken from a source before its reader asked for them, cut into blocks for workers. The reader
/// still gets every byte, from here, so read-line and other sequences see no difference. Only the consuming thread calls it.
/// </summary>
internal sealed class ReadAhead(InputReader input, BlockSettings settings)
{
    private readonly BlockWorkers _workers = new(settings.Threads - 1);
    private readonly Queue<Block> _blocks = new();
    private readonly Stack<byte[]> _spareArrays = new();
    private readonly IReadySource? _source = input.Source as IReadySource;

    // What was read after the last block and is not delivered yet.
    private byte[] _tailArray = [];
    private ArraySegment<byte> _tail = ArraySegment<byte>.Empty;

    private long _nextBlockOffset;
    private bool _isInsideLine;

    /// <summary>How many bytes the reader has yet to get.</summary>
    public int UndeliveredCount { get; private set; }

    /// <summary>Gives the reader what a read of the source would have given it.</summary>
    public int Deliver(Span<byte> buffer)
    {
        _source!.RequireOpen();
        int count = 0;
        foreach (Block block in _blocks)
        {
            int copied = Copy(block.Bytes.AsSpan(block.Delivered..block.Length), buffer[count..]);
            block.Delivered += copied;
            count += copied;
        }

        int fromTail = Copy(_tail, buffer[count..]);
        _tail = _tail[fromTail..];
        count += fromTail;
        UndeliveredCount -= count;
        return count + ReadReady(buffer[count..]);
    }

    /// <summary>
    /// The block that holds the reader's next byte, scanned if it is this job's. Null if too little input has arrived.
    /// </summary>
    public Block? BlockAtReader(BlockJob job, long recordBytes)
    {
        while (_blocks.TryPeek(out Block? first) && first.EndOffset <= input.Offset)
        {
            Retire(_blocks.Dequeue());
        }

        int size = settings.SizeOfBlock(recordBytes);
        while (_blocks.Count < settings.BlocksAhead(size) && CutBlock(job, size, recordBytes) is { } next)
        {
            _blocks.Enqueue(next);
            _workers.Add(next);
        }

        if (_blocks.TryPeek(out Block? block) && block.Job == job)
        {
            _workers.Finish(block);
        }

        return block;
    }

    private static int Copy(ReadOnlySpan<byte> from, Span<byte> to)
    {
        int count = Math.Min(from.Length, to.Length);
        from[..count].CopyTo(to);
        return count;
    }

    private void Retire(Block block)
    {
        if (block.IsScanned)
        {
            // A dead block that the collector has promoted would keep its records alive.
            block.Records = default;
            _spareArrays.Push(block.Bytes);
        }
        else
        {
            _workers.Withdraw(block);
        }
    }

    private Block? CutBlock(BlockJob job, int size, long recordBytes)
    {
        if (_nextBlockOffset <= input.Offset)
        {
            (_nextBlockOffset, _isInsideLine) = (input.Offset, false);
        }

        // The block takes what the reader's buffer has past the last block, then the tail, and then new bytes.
        ReadOnlySpan<byte> buffered = input.Buffered[(int)Math.Min(_nextBlockOffset - input.Offset, input.Buffered.Length)..];
        size = Math.Max(size, _tail.Count);
        byte[] bytes = ArrayFor(size);
        int delivered = Copy(buffered, bytes.AsSpan(0, size));
        int fromTail = Copy(_tail, bytes.AsSpan(delivered..size));
        int fresh = ReadReady(bytes.AsSpan((delivered + fromTail)..size));
        int count = delivered + fromTail + fresh;
        UndeliveredCount += fresh;

        // A trickle is left to the ordinary reader. A line that fills the block is cut where it stands.
        int length = count < size / 4 ? 0 : job.Format.Cut(bytes.AsSpan(0, count));
        bool endsInsideLine = length == 0 && count == size;
        length = endsInsideLine ? count : length;
        KeepTail(bytes.AsSpan(Math.Max(length, delivered)..count), _tail[fromTail..]);
        if (length == 0)
        {
            _spareArrays.Push(bytes);
            return null;
        }

        bytes[length] = 0;
        var block = new Block(bytes, length, _nextBlockOffset, job)
        {
            Delivered = Math.Min(delivered, length),
            StartsInsideLine = _isInsideLine || endsInsideLine,
            ExpectedCount = (int)(length / recordBytes * 9 / 8),
        };
        (_nextBlockOffset, _isInsideLine) = (block.EndOffset, endsInsideLine);
        return block;
    }

    private void KeepTail(ReadOnlySpan<byte> uncut, ReadOnlySpan<byte> restOfOldTail)
    {
        int count = uncut.Length + restOfOldTail.Length;
        if (count > _tailArray.Length)
        {
            _tailArray = new byte[2 * count];
        }

        restOfOldTail.CopyTo(_tailArray.AsSpan(uncut.Length));
        uncut.CopyTo(_tailArray);
        _tail = new ArraySegment<byte>(_tailArray, 0, count);
    }

    // Pinned arrays are never copied by the collector.
    private byte[] ArrayFor(int size) => _spareArrays.TryPop(out byte[]? spare) && spare.Length >= size + InputReader.Padding
        ? spare
        : GC.AllocateUninitializedArray<byte>(
            (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)size) + InputReader.Padding, pinned: true);

    private int ReadReady(Span<byte> buffer)
    {
        int count = 0;
        while (count < buffer.Length && _source?.ReadReady(buffer[count..]) is > 0 and int read)
        {
            count += read;
        }

        return count;
    }
}
