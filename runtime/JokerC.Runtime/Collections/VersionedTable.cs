namespace JokerC.Runtime.Collections;

/// <summary>
/// A hash table that the successive versions of a map share. The newest version changes it in place and logs each value
/// it replaces, so that a version is fixed by two numbers: its count, and the length the log had. Their sum numbers it.
/// </summary>
/// <remarks>
/// Readers take no lock. A writer must claim the newest version, which only one can do, and never moves the entries:
/// when they or the log are full it goes on in a copy, which also bounds how many old values are kept alive.
/// </remarks>
internal sealed class VersionedTable(EntryTable entries, int logCapacity)
{
    private const int Claimed = -1;
    private const int Closed = -2;
    private const int ShortestLog = 16;

    private Change[] _log = logCapacity == 0 ? [] : new Change[logCapacity];
    private volatile int _changes;
    private volatile int _newest = entries.Count;
    private TableHistory? _history;

    public EntryTable Entries => entries;

    public bool IsNewest(int version) => _newest == version;

    /// <summary>Takes the right to make the next version. <see cref="Add"/> or <see cref="Replace"/> must follow.</summary>
    public bool TryClaim(int version) => Interlocked.CompareExchange(ref _newest, Claimed, version) == version;

    /// <summary>Reads a value, unless some value has been replaced since the log had that length.</summary>
    public bool TryRead(int index, int changes, out object? value)
    {
        value = Volatile.Read(ref entries[index].Value);
        return _changes == changes;
    }

    public TableMap Add(in Entry entry, Map? meta)
    {
        if (entries.IsFull)
        {
            return Successor(0).Add(entry, meta);
        }

        entries.Add(entry);
        return Publish(meta);
    }

    public TableMap Replace(int index, object? value, Map? meta)
    {
        if (_changes == _log.Length)
        {
            if (_changes >= Math.Max(entries.Count, ShortestLog))
            {
                return Successor(_changes).Replace(index, value, meta);
            }

            Array.Resize(ref _log, Math.Max(_changes * 2, ShortestLog));
        }

        // The log grows first, so a reader that sees the new value also sees that its version is out of date.
        ref var slot = ref entries[index].Value;
        _log[_changes] = new Change(index, slot);
        _changes++;
        Volatile.Write(ref slot, value);
        return Publish(meta);
    }

    /// <summary>A trie of any version. From now on no version is the newest, so the table changes no more.</summary>
    public TrieNode TrieAt(int count, int changes)
    {
        var spinner = default(SpinWait);
        while (_newest is var newest && (newest == Claimed || Interlocked.CompareExchange(ref _newest, Closed, newest) != newest))
        {
            spinner.SpinOnce();
        }

        lock (this)
        {
            return (_history ??= new TableHistory(entries.Entries.ToArray(), _log, _changes)).TrieAt(count, changes);
        }
    }

    private TableMap Publish(Map? meta)
    {
        var (count, changes) = (entries.Count, _changes);
        _newest = count + changes;
        return new TableMap(this, count, changes, meta);
    }

    private VersionedTable Successor(int capacity)
    {
        _newest = Closed;
        return new VersionedTable(entries.CopyWithRoom(), capacity);
    }

    /// <summary>The value that an entry had on the other side of one change.</summary>
    internal struct Change(int index, object? value)
    {
        public readonly int Index = index;
        public object? Value = value;
    }
}
