using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Blocks;

/// <summary>
/// What workers have found ahead of one sequence. A record counts only if the reader arrives at its very first byte, so
/// neither a block that starts inside a record nor another reader of the input can change what the sequence gives.
/// </summary>
internal sealed class ScannedRecords(InputReader input, BlockSettings settings, Func<BlockFormat?> findFormat)
{
    private readonly long _firstOffset = input.Offset;
    private BlockJob? _job;
    private ReadAhead? _ahead;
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
                _next++;
                return true;
            }
        }

        item = null;
        return false;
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
        Block? block = _ahead.BlockAtReader(_job, recordBytes: ((input.Offset - _firstOffset) / _recordsMet) + 1);
        _blockEnd = block?.EndOffset ?? input.Offset + input.Buffered.Length;
        if (block?.Job == _job)
        {
            (_records, _count, _blockOffset) = (block.Records.Array ?? [], block.Records.Count, block.Offset);
        }
    }
}
