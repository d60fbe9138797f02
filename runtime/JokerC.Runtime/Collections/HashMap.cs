namespace JokerC.Runtime.Collections;

/// <summary>A persistent hash map over a CHAMP trie.</summary>
internal sealed class HashMap(TrieNode root, int count, Map? meta) : Map
{
    // Below this many entries, sorting a batch by hash costs more than the path copies it saves.
    private const int SmallestBatch = 8;

    private int _hash;

    public override int Count => count;

    public override Map? Meta => meta;

    public override bool TryGet(object? key, out object? value) => root.TryGet(key, Equality.Hash(key), out value);

    public override Map Assoc(object? key, object? value)
    {
        int newCount = count;
        var newRoot = root.Assoc(new Entry(key, value, Equality.Hash(key)), 0, ref newCount);
        return newRoot == root ? this : new HashMap(newRoot, newCount, meta);
    }

    public override Map Without(object? key)
    {
        var newRoot = root.Without(key, Equality.Hash(key), 0);
        return newRoot == root ? this : new HashMap(newRoot, count - 1, meta);
    }

    public override Map Merge(Map other)
    {
        if (other.Count < SmallestBatch)
        {
            return base.Merge(other);
        }

        int newCount = count;
        return new HashMap(root.AssocAll(EntriesOf(other), ref newCount), newCount, meta);
    }

    public override object WithMeta(Map? meta) => new HashMap(root, count, meta);

    public override EntryWalker GetEnumerator() => new TrieWalker(root);

    public override bool Equals(object? obj) => base.Equals(obj);

    public override int GetHashCode() => _hash != 0 ? _hash : _hash = base.GetHashCode();

    private static Entry[] EntriesOf(Map map)
    {
        var entries = new Entry[map.Count];
        int i = 0;
        foreach (var (key, value) in map)
        {
            entries[i++] = new Entry(key, value, Equality.Hash(key));
        }

        return entries;
    }

    private sealed class TrieWalker(TrieNode root) : EntryWalker
    {
        private readonly (TrieNode Node, int NextChild)[] _path = new (TrieNode, int)[TrieNode.MaxDepth];
        private Entry[] _entries = root.Entries;
        private int _index;
        private int _depth = -1;

        public override bool MoveNext()
        {
            while (_index >= _entries.Length)
            {
                if (!NextNode())
                {
                    return false;
                }
            }

            ref var entry = ref _entries[_index++];
            Key = entry.Key;
            Value = entry.Value;
            return true;
        }

        private bool NextNode()
        {
            if (_depth < 0)
            {
                _path[_depth = 0] = (root, 0);
            }

            while (_path[_depth].NextChild == _path[_depth].Node.Children.Length)
            {
                if (_depth == 0)
                {
                    return false;
                }

                _depth--;
            }

            var child = _path[_depth].Node.Children[_path[_depth].NextChild++];
            _path[++_depth] = (child, 0);
            _entries = child.Entries;
            _index = 0;
            return true;
        }
    }
}
