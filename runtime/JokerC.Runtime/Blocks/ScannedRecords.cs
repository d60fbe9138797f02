using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace JokerC.Runtime.Blocks;

/// <summary>
/// What workers have found ahead of one sequence. A record counts only if the reader arrives at its very first byte, so
/// neither a block that starts inside a record nor another reader of the input can change what the sequence gives.
/// </summary>
internal sealed class ScannedRecords(InputReader input, BlockSettings settings, Func<BlockFormat?> findFormat)
{
    private const int PrefetchDistance = 8;

    private BlockJob? _job;
    private ReadAhead? _ahead;

    // The records met since an offset, whose mean size sets that of the next blocks.
    private long _sampleOffset = input.Offset;
    private long _recordsMet;

    // The records of the current block, and the offset from which another block is to be sought.
    private ScannedRecord[] _records = [];
    private int _next;
    private int _count;
    private long _blockOffset;
    private long _blockEnd = input.Offset + settings.BytesBeforeBlocks;

    /// <summary>Applied to the records of blocks that are cut from now on.</summary>
    public Stage? Stage
    {
        get;
        set => (field, _job, _count) = (value, null, 0);
    }

    /// <summary>Consumes the record at the reader's next byte, if a worker has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(out object? item)
    {
        long offset = input.Offset;
        _recordsMet++;
        if (offset >= _blockEnd)
        {
            EnterBlock();
        }

        for (long start = offset - _blockOffset; _next < _count && _records[_next].Start <= start; _next++)
        {
            ref ScannedRecord record = ref _records[_next];
            int length = record.End - record.Start;
            if (record.Start == start && input.Ahead == _ahead && (length <= input.End - input.Start || input.Require(length)))
            {
                input.TakeRecord(length);
                item = record.Item;
                record = default;
                Prefetch(++_next + PrefetchDistance);
                return true;
            }
        }

        item = null;
        return false;
    }

    /// <summary>An item lies in another core's cache, and mostly its parts lie just before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private unsafe void Prefetch(int index)
    {
        const int CacheLine = 64;
        if (Sse.IsSupported && index < _count && _records[index].Item is { } item)
        {
            // If the collector moves the item meanwhile, the hint is only wasted.
            byte* address = (byte*)Unsafe.As<object, nint>(ref item);
            for (int line = -4; line <= 1; line++)
            {
                Sse.Prefetch0(address + (line * CacheLine));
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void EnterBlock()
    {
        (_records, _next, _count) = ([], 0, 0);
        if (input.Source is not (null or IReadySource))
        {
            _blockEnd = long.MaxValue;
            return;
        }

        _job ??= findFormat() is { } format ? new BlockJob(format, Stage) : null;
        if (_job is null)
        {
            return;
        }

        _ahead = input.Ahead ??= new ReadAhead(input, settings);
        Block? block = _ahead.BlockAtReader(_job, recordBytes: ((input.Offset - _sampleOffset) / _recordsMet) + 1);
        (_sampleOffset, _recordsMet) = (input.Offset, 0);
        _blockEnd = block?.EndOffset ?? input.Offset + input.Buffered.Length;
        if (block?.Job == _job)
        {
            (_records, _count, _blockOffset) = (block.Records.Array ?? [], block.Records.Count, block.Offset);
        }
    }
}
