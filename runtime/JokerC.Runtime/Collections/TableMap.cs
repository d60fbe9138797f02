namespace JokerC.Runtime.Collections;

/// <summary>
/// A large map as its builder left it, in a flat table. Most are only read, which is fastest here;
/// the first change builds a trie, once, for every later change to share.
/// </summary>
internal sealed class TableMap(EntryTable table, Map? meta) : Map
{
    private HashMap? _trie;
    private int _hash;

    public override int Count => table.Count;

    public override Map? Meta => meta;

    internal EntryTable Table => table;

    private HashMap Trie => _trie ??= HashMap.From(this);

    public override bool TryGet(object? key, out object? value) => table.TryGet(key, out value);

    public override Map Assoc(object? key, object? value) => Trie.Assoc(key, value);

    public override Map Without(object? key) => ContainsKey(key) ? Trie.Without(key) : this;

    public override Map Merge(Map other) => other.Count == 0 ? this : Trie.Merge(other);

    public override object WithMeta(Map? meta) => new TableMap(table, meta);

    public override EntryWalker GetEnumerator() => new TableWalker(table);

    public override bool Equals(object? obj) => base.Equals(obj);

    public override int GetHashCode() => _hash != 0 ? _hash : _hash = base.GetHashCode();

    private sealed class TableWalker(EntryTable table) : EntryWalker
    {
        private int _index;

        public override bool MoveNext()
        {
            var entries = table.Entries;
            if (_index >= entries.Length)
            {
                return false;
            }

            ref var entry = ref entries[_index++];
            Key = entry.Key;
            Value = entry.Value;
            return true;
        }
    }
}
