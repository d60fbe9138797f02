using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Collections;

/// <summary>
/// A large map as one version of a flat table. Going on from the newest version costs constant time, and no new object
/// at all if the map is owned. A change to an older version makes a <see cref="PatchedMap"/>.
/// </summary>
internal sealed class TableMap : Map
{
    private const int FewestWorthSweeping = 32;

    internal Stamp Stamp = Stamp.Fresh;

    private readonly Map? _meta;
    private VersionedTable _table;
    private long _version;
    private int _count;
    private int _changes;

    /// <summary>A map over a table that its builder has finished with.</summary>
    public TableMap(EntryTable entries, Map? meta)
    {
        _table = new VersionedTable(entries);
        _count = Length = entries.Count;
        _meta = meta;
    }

    private TableMap(TableMap source, long version, Map? meta)
    {
        (_table, _version, _count, _changes) = (source._table, version, source._count, source._changes);
        (Start, Length, _meta) = (source.Start, source.Length, meta);
    }

    public override int Count => _count;

    public override Map? Meta => _meta;

    /// <summary>The first entry that is not removed, so that a queue of keys finds its front at once.</summary>
    public int Start { get; private set; }

    /// <summary>How many of the table's entries this version has, counting the removed.</summary>
    public int Length { get; private set; }

    /// <summary>An owned map with the entries and metadata of any other.</summary>
    public static TableMap From(Map source)
    {
        var entries = new EntryTable();
        entries.Refill([], source.Count);
        foreach (var (key, value) in source)
        {
            entries.Add(new Entry(Tagged.Of(key), Tagged.Of(value), Equality.Hash(key)));
        }

        return new TableMap(entries, source.Meta);
    }

    /// <summary>An entry as this version has it, which may be removed.</summary>
    public Entry EntryAt(int index) => _table.Entries[index] with { Value = _table.ValueAt(index, _changes) };

    /// <summary>Where the table has a key of this version, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(Tagged key, int hash, out Tagged value)
    {
        var table = _table;
        int index = table.Entries.IndexOf(key, hash, Length);
        value = index < 0 ? default : table.ValueAt(index, _changes);
        return Entry.IsRemoved(value) ? -1 : index;
    }

    public override Tagged Find(Tagged key, Tagged notFound)
    {
        int index = IndexOf(key, Equality.Hash(key), out var value);
        _table.LastFound = index;
        return index < 0 ? notFound : value;
    }

    public override bool ContainsKey(Tagged key) => (_table.LastFound = IndexOf(key, Equality.Hash(key), out _)) >= 0;

    public override bool TryGet(object? key, out object? value)
    {
        bool isPresent = IndexOf(Tagged.Of(key), Equality.Hash(key), out var found) >= 0;
        value = isPresent ? found.Box() : null;
        return isPresent;
    }

    public override Map Assoc(object? key, object? value) => Assoc(Tagged.Of(key), Tagged.Of(value), isOwned: false);

    public Map AssocInPlace(Tagged key, Tagged value) => Assoc(key, value, Stamp.IsOwned);

    public override Map Without(object? key) => Without(Tagged.Of(key), isOwned: false);

    public Map WithoutInPlace(Tagged key) => Without(key, Stamp.IsOwned);

    /// <summary>This map with a key that it may have already, as a set needs.</summary>
    public Map Including(Tagged key, bool isOwned)
    {
        int hash = Equality.Hash(key);
        return IndexOf(key, hash, out _) >= 0 ? this : Add(new Entry(key, default, hash), isOwned);
    }

    // The copy is the same version, so it is not owned: either of the two may be the one that goes on.
    public override object WithMeta(Map? meta) => new TableMap(this, _version, meta) { Stamp = default };

    public override EntryWalker GetEnumerator() => new TableWalker(this);

    private Map Assoc(Tagged key, Tagged value, bool isOwned)
    {
        int index = Locate(key, out int hash);
        if (index < 0)
        {
            return Add(new Entry(key, value, hash), isOwned);
        }

        var next = isOwned ? this : Successor();
        next?.Write(index, value);
        return next ?? new PatchedMap(this).With(key, value);
    }

    private Map Without(Tagged key, bool isOwned)
    {
        int index = Locate(key, out _);
        if (index < 0)
        {
            return this;
        }

        var next = isOwned ? this : Successor();
        next?.Remove(index);
        return next ?? new PatchedMap(this).Without(key.Box());
    }

    private Map Add(in Entry entry, bool isOwned)
    {
        if ((isOwned ? this : Successor()) is not { } next)
        {
            return new PatchedMap(this).With(entry.TaggedKey, entry.Value);
        }

        if (_table.Entries.IsFull)
        {
            next.Sweep();
        }

        next.Length = next._table.Entries.Add(entry) + 1;
        next._count++;
        return next;
    }

    /// <summary>Like <see cref="IndexOf"/>, but first tries the entry that was just read. A hash comes only with -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Locate(Tagged key, out int hash)
    {
        var table = _table;
        int index = table.LastFound;
        hash = 0;
        return (uint)index < (uint)Length && table.Entries[index].HasKey(key) && !Entry.IsRemoved(table.ValueAt(index, _changes))
            ? index
            : IndexOf(key, hash = Equality.Hash(key), out _);
    }

    /// <summary>An owned copy that may change the table, or null if another version has gone on from this one.</summary>
    private TableMap? Successor() => _table.TryClaim(_version) ? new TableMap(this, _version + 1, _meta) : null;

    private void Write(int index, Tagged value)
    {
        var table = _table;
        if (!table.NeedsLog(index))
        {
            value.StoreIn(ref table.Entries[index].Value);
            return;
        }

        table.Log(index);
        _changes = table.Changes;
        value.StoreIn(ref table.Entries[index].Value);
        if (table.IsLogFull)
        {
            Sweep();
        }
    }

    private void Remove(int index)
    {
        _count--;
        Write(index, Tagged.OfReference(Entry.Removed));
        while (Start < Length && Entry.IsRemoved(_table.Entries[Start].Value))
        {
            Start++;
        }

        if (Length > FewestWorthSweeping && _count < Length / 4)
        {
            Sweep();
        }
    }

    /// <summary>Goes on in a table with room, no removed entries and no other versions.</summary>
    private void Sweep()
    {
        var old = _table.Entries;
        var swept = _table.HasOneVersion ? old : new EntryTable();
        swept.Refill(old.Entries, _count);
        (_table, _version, _changes) = (new VersionedTable(swept), 0, 0);
        (Start, Length) = (0, _count);
    }

    private sealed class TableWalker(TableMap map) : EntryWalker
    {
        private int _index = map.Start - 1;

        public override object? Key => map._table.Entries[_index].Key;

        public override object? Value => map._table.ValueAt(_index, map._changes).Box();

        public override bool MoveNext()
        {
            while (++_index < map.Length)
            {
                if (!Entry.IsRemoved(map._table.ValueAt(_index, map._changes)))
                {
                    return true;
                }
            }

            return false;
        }
    }
}
