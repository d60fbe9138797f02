using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Collections;

/// <summary>
/// A large map whose history has branched: an old version of a table, and a trie of what has changed since. Once the
/// maps of one branch have done as much work as a copy would take, the next of them becomes a table of its own.
/// </summary>
/// <remarks>
/// <see cref="Entry.Next"/> orders the patches: zero for a key that keeps its place in the table, and else its place
/// among the keys added since.
/// </remarks>
internal sealed class PatchedMap : Map
{
    private readonly TableMap _table;
    private readonly Map? _meta;

    // Shared by the whole branch. It only guides a choice, so races on it are harmless.
    private readonly StrongBox<int> _work;
    private TrieNode _patches;
    private int _count;
    private int _patchCount;
    private int _added;

    public PatchedMap(TableMap table)
    {
        (_table, _meta, _count) = (table, table.Meta, table.Count);
        (_patches, _work) = (TrieNode.Empty, new StrongBox<int>());
    }

    private PatchedMap(PatchedMap source, Map? meta)
    {
        (_table, _meta, _work, _patches) = (source._table, meta, source._work, source._patches);
        (_count, _patchCount, _added) = (source._count, source._patchCount, source._added);
    }

    public override int Count => _count;

    public override Map? Meta => _meta;

    public override Tagged Find(Tagged key, Tagged notFound)
    {
        int hash = Equality.Hash(key);
        return _patches.TryFind(key, hash, out var patch) ? (Entry.IsRemoved(patch.Value) ? notFound : patch.Value)
            : _table.IndexOf(key, hash, out var value) >= 0 ? value
            : notFound;
    }

    public override bool ContainsKey(Tagged key) => !Entry.IsRemoved(Find(key, Tagged.OfReference(Entry.Removed)));

    public override bool TryGet(object? key, out object? value)
    {
        var found = Find(Tagged.Of(key), Tagged.OfReference(Entry.Removed));
        value = Entry.IsRemoved(found) ? null : found.Box();
        return !Entry.IsRemoved(found);
    }

    public override Map Assoc(object? key, object? value) => With(Tagged.Of(key), Tagged.Of(value));

    public override Map Without(object? key) => ContainsKey(key) ? With(Tagged.Of(key), Tagged.OfReference(Entry.Removed)) : this;

    public Map With(Tagged key, Tagged value)
    {
        int hash = Equality.Hash(key);
        bool isPatched = _patches.TryFind(key, hash, out var patch);
        int index = isPatched ? -1 : _table.IndexOf(key, hash, out _);
        bool isPresent = isPatched ? !Entry.IsRemoved(patch.Value) : index >= 0;

        var next = new PatchedMap(this, _meta);
        patch = !isPresent ? new Entry(key, value, hash) { Next = ++next._added }
            : isPatched ? patch with { Value = value }
            : _table.EntryAt(index) with { Value = value, Next = 0 };
        next._patches = _patches.With(patch);
        next._patchCount += isPatched ? 0 : 1;
        next._count += !isPresent ? 1 : Entry.IsRemoved(value) ? -1 : 0;
        if (++_work.Value <= _count + OrderedLimit)
        {
            return next;
        }

        _work.Value = 0;
        return TableMap.From(next);
    }

    public override object WithMeta(Map? meta) => new PatchedMap(this, meta);

    public override EntryWalker GetEnumerator() => new PatchWalker(this);

    /// <summary>The keys that were added and are still there, in order.</summary>
    private Entry[] AddedEntries()
    {
        var patches = new Entry[_patchCount];
        _patches.CopyTo(patches, 0);
        _work.Value = Math.Min(_work.Value + _patchCount, int.MaxValue / 2);
        var added = Array.FindAll(patches, patch => patch.Next > 0 && !Entry.IsRemoved(patch.Value));
        Array.Sort(added, (left, right) => left.Next - right.Next);
        return added;
    }

    private sealed class PatchWalker(PatchedMap map) : EntryWalker
    {
        private int _index = map._table.Start;
        private Entry[]? _added;
        private int _addedIndex;
        private Entry _current;

        public override object? Key => _current.Key;

        public override object? Value => _current.Value.Box();

        public override bool MoveNext()
        {
            while (_index < map._table.Length)
            {
                if (ReachInTable(_index++))
                {
                    return true;
                }

                map._work.Value = Math.Min(map._work.Value + 1, int.MaxValue / 2);
            }

            _added ??= map.AddedEntries();
            bool hasMore = _addedIndex < _added.Length;
            _current = hasMore ? _added[_addedIndex++] : default;
            return hasMore;
        }

        private bool ReachInTable(int index)
        {
            _current = map._table.EntryAt(index);
            if (Entry.IsRemoved(_current.Value))
            {
                return false;
            }

            if (!map._patches.TryFind(_current.TaggedKey, _current.Hash, out var patch))
            {
                return true;
            }

            _current = patch;
            return patch.Next == 0 && !Entry.IsRemoved(patch.Value);
        }
    }
}
