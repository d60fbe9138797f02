using System.Numerics;

namespace JokerC.Runtime.Collections;

/// <summary>A mutable hash table that keeps insertion order: the storage of the builders and of the maps they build.</summary>
internal sealed class EntryTable
{
    private const int FirstCapacity = 4;

    private Entry[] _entries = [];

    // Absent while the table is small enough to scan. A bucket holds the index of its last entry, plus one.
    private int[]? _buckets;
    private int _bucketShift;

    public int Count { get; private set; }

    public Span<Entry> Entries => _entries.AsSpan(0, Count);

    /// <summary>Whether adding a key would move the entries.</summary>
    public bool IsFull => Count == _entries.Length;

    public ref Entry this[int index] => ref _entries[index];

    public bool TryGet(object? key, out object? value)
    {
        int index = IndexOf(key, Equality.Hash(key));
        value = index < 0 ? null : _entries[index].Value;
        return index >= 0;
    }

    /// <summary>The place of a key's value, which is nil if the key is new. It is valid until the next key is added.</summary>
    public ref object? Slot(object? key, out bool existed)
    {
        int hash = Equality.Hash(key);
        int index = IndexOf(key, hash);
        existed = index >= 0;
        if (index < 0)
        {
            index = Add(new Entry(key, null, hash));
        }

        return ref _entries[index].Value;
    }

    /// <summary>The position of a key in <see cref="Entries"/>, adding it if it is new.</summary>
    public int Intern(object? key)
    {
        int hash = Equality.Hash(key);
        int index = IndexOf(key, hash);
        return index >= 0 ? index : Add(new Entry(key, null, hash));
    }

    public int IndexOf(object? key, int hash)
    {
        var known = _entries;
        if (_buckets is null)
        {
            for (int i = 0; i < Count; i++)
            {
                if (known[i].Matches(key, hash))
                {
                    return i;
                }
            }

            return -1;
        }

        int index = _buckets[BucketOf(hash)] - 1;
        while (index >= 0 && !known[index].Matches(key, hash))
        {
            index = known[index].Next - 1;
        }

        return index;
    }

    /// <summary>Adds an entry whose key is new. Unless the table is full, other threads may be reading it.</summary>
    public int Add(in Entry entry)
    {
        if (IsFull)
        {
            Grow();
        }

        int index = Count++;
        _entries[index] = entry;
        if (_buckets is not null)
        {
            Link(_buckets, index);
        }

        return index;
    }

    /// <summary>A copy that is not full.</summary>
    public EntryTable CopyWithRoom()
    {
        var copy = new EntryTable { _entries = _entries, Count = Count, _bucketShift = _bucketShift };
        if (IsFull)
        {
            copy.Grow();
        }
        else
        {
            copy._entries = Arrays.Copy(_entries);
            copy._buckets = _buckets is null ? null : Arrays.Copy(_buckets);
        }

        return copy;
    }

    private int BucketOf(int hash) => (int)(((uint)hash * Hashing.Golden) >> _bucketShift);

    private void Grow()
    {
        var larger = new Entry[Math.Max(FirstCapacity, Count * 2)];
        Entries.CopyTo(larger);
        _entries = larger;
        if (larger.Length <= Map.OrderedLimit)
        {
            return;
        }

        _buckets = new int[larger.Length * 2];
        _bucketShift = 32 - BitOperations.Log2((uint)_buckets.Length);
        for (int i = 0; i < Count; i++)
        {
            Link(_buckets, i);
        }
    }

    private void Link(int[] heads, int index)
    {
        ref var entry = ref _entries[index];
        ref int head = ref heads[BucketOf(entry.Hash)];
        entry.Next = head;
        Volatile.Write(ref head, index + 1);
    }
}
