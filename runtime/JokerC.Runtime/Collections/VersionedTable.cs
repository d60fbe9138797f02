using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Collections;

/// <summary>
/// A hash table that the successive versions of a map share. The newest version changes it in place and logs each value
/// that it replaces, so that a version is fixed by two numbers: how many entries it had, and how long the log was.
/// </summary>
/// <remarks>
/// Readers take no lock. A writer must claim the newest version, which only one can do, and never moves the entries of
/// a table that has other versions: when they or the log are full it goes on in a copy, which also bounds how many old
/// values are kept alive.
/// </remarks>
internal sealed class VersionedTable(EntryTable entries)
{
    private const int ShortestLog = 16;

    // A reader goes back through the changes of one entry a block of the log at a time.
    private const int BlockBits = 8;

    private Change[] _log = [];

    // For each entry, the length that the log had after its last change.
    private int[]? _lastChanges;
    private volatile int _changes;
    private long _newest;

    // What earlier versions can see. Past it, the newest version writes with no log.
    private int _sharedLength;
    private int _sharedChanges;

    public EntryTable Entries => entries;

    public int Changes => _changes;

    /// <summary>The newest version is the only one.</summary>
    public bool HasOneVersion => _newest == 0;

    public bool IsLogFull => _changes >= Math.Max(entries.Count, ShortestLog);

    /// <summary>The entry that the newest version found last. It saves a second search when that entry is then changed.</summary>
    public int LastFound { get; set; }

    /// <summary>Takes the right to make the version after the given one.</summary>
    public bool TryClaim(long version)
    {
        if (Interlocked.CompareExchange(ref _newest, version + 1, version) != version)
        {
            return false;
        }

        (_sharedLength, _sharedChanges) = (entries.Count, _changes);
        return true;
    }

    /// <summary>The value that an entry had when the log had that length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Tagged ValueAt(int index, int changes)
    {
        var value = entries[index].Value;
        Volatile.ReadBarrier();
        return _changes == changes ? value : Recall(index, changes, value);
    }

    /// <summary>Whether an earlier version would miss the value that an entry has now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool NeedsLog(int index) => index < _sharedLength && (_lastChanges is null || _lastChanges[index] <= _sharedChanges);

    /// <summary>Keeps the value of an entry that is about to change.</summary>
    public void Log(int index)
    {
        int position = _changes;
        if (position == _log.Length)
        {
            var longer = new Change[Math.Max(position * 2, ShortestLog)];
            _log.CopyTo(longer, 0);
            Volatile.Write(ref _log, longer);
        }

        ref int last = ref (_lastChanges ??= new int[entries.Capacity])[index];
        bool isInSameBlock = last > 0 && (last - 1) >> BlockBits == position >> BlockBits;
        _log[position] = new Change(entries[index].Value, last, isInSameBlock ? _log[last - 1].BeforeBlock : last);

        // A reader that sees the new value must also see that its version is out of date.
        Volatile.Write(ref last, position + 1);
        _changes = position + 1;
        Volatile.WriteBarrier();
    }

    private Tagged Recall(int index, int changes, Tagged value)
    {
        int length = Volatile.Read(ref _lastChanges![index]);
        var log = Volatile.Read(ref _log);
        while (length > changes)
        {
            ref var change = ref log[length - 1];
            value = change.Replaced;
            length = change.BeforeBlock > changes ? change.BeforeBlock : change.Previous;
        }

        return value;
    }

    /// <summary>
    /// A replaced value, and the log's length after the entry's change before it and its last in an earlier block.
    /// </summary>
    private readonly struct Change(Tagged replaced, int previous, int beforeBlock)
    {
        public readonly Tagged Replaced = replaced;
        public readonly int Previous = previous;
        public readonly int BeforeBlock = beforeBlock;
    }
}
