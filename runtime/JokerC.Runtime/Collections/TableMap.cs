namespace JokerC.Runtime.Collections;

/// <summary>
/// A large map as one version of a flat table. A map that is only read, or changed by always going on from its newest
/// version, never copies a path. Any other use gets a trie of the version, and the maps made from that are tries.
/// </summary>
internal sealed class TableMap(VersionedTable table, int count, int changes, Map? meta) : Map
{
    private HashMap? _trie;

    /// <summary>A map over a table that its builder has finished with.</summary>
    public TableMap(EntryTable entries, Map? meta)
        : this(new VersionedTable(entries, 0), entries.Count, 0, meta)
    {
    }

    public override int Count => count;

    public override Map? Meta => meta;

    private HashMap Trie => _trie ??= new HashMap(table.TrieAt(count, changes), count, meta);

    /// <summary>A table of its own with the entries and metadata of any map.</summary>
    public static TableMap From(Map source)
    {
        var entries = new EntryTable();
        foreach (var (key, value) in source)
        {
            entries.Slot(key, out _) = value;
        }

        return new TableMap(entries, source.Meta);
    }

    public override bool TryGet(object? key, out object? value)
    {
        // Keys that later versions added are beyond this one's count.
        int index = table.Entries.IndexOf(key, Equality.Hash(key));
        bool isPresent = (uint)index < (uint)count;
        value = isPresent ? ValueAt(index) : null;
        return isPresent;
    }

    public override Map Assoc(object? key, object? value)
    {
        if (_trie is { } trie)
        {
            return trie.Assoc(key, value);
        }

        int hash = Equality.Hash(key);
        int index = table.Entries.IndexOf(key, hash);
        bool isPresent = (uint)index < (uint)count;
        if (isPresent && ReferenceEquals(ValueAt(index), value))
        {
            return this;
        }

        if (!table.TryClaim(count + changes))
        {
            return Trie.Assoc(key, value);
        }

        return isPresent ? table.Replace(index, value, meta) : table.Add(new Entry(key, value, hash), meta);
    }

    public override Map Without(object? key) => ContainsKey(key) ? Trie.Without(key) : this;

    public override Map Merge(Map other) => table.IsNewest(count + changes) ? base.Merge(other) : Trie.Merge(other);

    public override object WithMeta(Map? meta) => new TableMap(table, count, changes, meta);

    public override EntryWalker GetEnumerator() => new TableWalker(this, table.Entries);

    private object? ValueAt(int index) => table.TryRead(index, changes, out var value) ? value : Trie.Get(table.Entries[index].Key);

    private sealed class TableWalker(TableMap map, EntryTable entries) : EntryWalker
    {
        private int _index;

        public override bool MoveNext()
        {
            if (_index >= map.Count)
            {
                return false;
            }

            Key = entries[_index].Key;
            Value = map.ValueAt(_index++);
            return true;
        }
    }
}
