namespace JokerC.Runtime.Collections;

/// <summary>Builds a set in place, in insertion order. It must not be used after it has built one.</summary>
internal sealed class SetBuilder
{
    private readonly EntryTable _table = new();

    public int Count => _table.Count;

    /// <summary>Adds an item, and tells whether it was new.</summary>
    public bool Add(object? item)
    {
        int count = _table.Count;
        return _table.Intern(item) == count;
    }

    public void AddAll(Cursor items)
    {
        while (items.MoveNext())
        {
            _table.Intern(items.Current);
        }
    }

    public Set Build(Map? meta = null)
    {
        var entries = _table.Entries;
        if (entries.Length > Map.OrderedLimit)
        {
            return new MapSet(new TableMap(_table, null), meta);
        }

        var items = new object?[entries.Length];
        for (int i = 0; i < items.Length; i++)
        {
            items[i] = entries[i].Key;
        }

        return new ArraySet(items, meta);
    }
}
