using System.Numerics;
using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Collections;

/// <summary>A mutable hash table that keeps insertion order: the storage of the builders and of large maps.</summary>
internal sealed class EntryTable
{
    private const int FirstCapacity = 4;

    private Entry[] _entries = [];

    // Absent while the table is small enough to scan. A bucket holds the index of its last entry, plus one.
    private int[]? _buckets;
    private int _bucketShift;

    /// <summary>How many entries there are, counting those that are marked as removed.</summary>
    public int Count { get; private set; }

    public int Capacity => _entries.Length;

    public Span<Entry> Entries => _entries.AsSpan(0, Count);

    /// <summary>Whether adding a key would move the entries.</summary>
    public bool IsFull => Count == _entries.Length;

    public ref Entry this[int index] => ref _entries[index];

    public bool TryGet(object? key, out object? value)
    {
        int index = IndexOf(Tagged.Of(key), Equality.Hash(key), Count);
        value = index < 0 ? null : _entries[index].Value.Box();
        return index >= 0;
    }

    /// <summary>The place of a key's value, which is nil if the key is new. It is valid until the next key is added.</summary>
    public ref object? Slot(object? key, out bool existed)
    {
        int count = Count;
        int index = Intern(key);
        existed = index < count;
        return ref _entries[index].Value.Reference;
    }

    /// <summary>The position of a key in <see cref="Entries"/>, adding it if it is new.</summary>
    public int Intern(object? key) => Intern(Tagged.Of(key));

    public int Intern(Tagged key)
    {
        int hash = Equality.Hash(key);
        int index = IndexOf(key, hash, Count);
        return index >= 0 ? index : Add(new Entry(key, default, hash));
    }

    /// <summary>The last entry for a key among the first <paramref name="length"/>, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(Tagged key, int hash, int length)
    {
        var known = _entries;
        var heads = _buckets;
        int index = heads is null ? length - 1 : heads[BucketOf(hash)] - 1;
        while (index >= 0 && (index >= length || !known[index].Matches(key, hash)))
        {
            index = (heads is null ? index : known[index].Next) - 1;
        }

        return index;
    }

    /// <summary>Adds an entry at the end. Unless the table is full, other threads may be reading it.</summary>
    public int Add(in Entry entry)
    {
        if (IsFull)
        {
            Refill(Entries, Count);
        }

        int index = Count++;
        _entries[index] = entry;
        if (_buckets is not null)
        {
            Link(_buckets, index);
        }

        return index;
    }

    /// <summary>
    /// Makes this a table of those of the entries, which may be its own, that are not removed. It leaves room for at
    /// least half as many again, and keeps any more that it has.
    /// </summary>
    public void Refill(Span<Entry> source, int live)
    {
        int capacity = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(FirstCapacity, live + (live / 2)));
        int used = Count;
        if (capacity > _entries.Length)
        {
            _entries = new Entry[capacity];
            _buckets = capacity <= Map.OrderedLimit ? null : new int[capacity * 2];
            _bucketShift = 32 - BitOperations.Log2((uint)capacity * 2);
            used = 0;
        }
        else if (_buckets is not null)
        {
            foreach (ref var entry in Entries)
            {
                _buckets[BucketOf(entry.Hash)] = 0;
            }
        }

        Count = 0;
        foreach (ref var entry in source)
        {
            if (!Entry.IsRemoved(entry.Value))
            {
                Add(entry);
            }
        }

        _entries.AsSpan(Count, Math.Max(used - Count, 0)).Clear();
    }

    private int BucketOf(int hash) => (int)(((uint)hash * Hashing.Golden) >> _bucketShift);

    private void Link(int[] heads, int index)
    {
        ref var entry = ref _entries[index];
        ref int head = ref heads[BucketOf(entry.Hash)];
        entry.Next = head;
        Volatile.Write(ref head, index + 1);
    }
}
