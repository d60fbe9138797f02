namespace JokerC.Runtime.Collections;

/// <summary>Builds a map in place, in insertion order. It must not be used after it has built one.</summary>
internal sealed class MapBuilder
{
    private readonly EntryTable _table = new();

    public int Count => _table.Count;

    /// <summary>The entries so far. The <see cref="Tagged.Reference"/> of a value may be replaced by any object.</summary>
    public Span<Entry> Entries => _table.Entries;

    public void Set(object? key, object? value) => _table.Slot(key, out _) = value;

    public void SetAll(Map map)
    {
        foreach (var (key, value) in map)
        {
            Set(key, value);
        }
    }

    /// <inheritdoc cref="EntryTable.Slot"/>
    public ref object? Slot(object? key, out bool existed) => ref _table.Slot(key, out existed);

    /// <inheritdoc cref="EntryTable.Intern"/>
    public int Intern(object? key) => _table.Intern(key);

    public bool TryGet(object? key, out object? value) => _table.TryGet(key, out value);

    public Map Build(Map? meta = null)
    {
        var entries = _table.Entries;
        if (entries.Length > Map.OrderedLimit)
        {
            return Hashed(meta);
        }

        var shape = Shape.Empty;
        var values = new object?[entries.Length];
        for (int i = 0; i < entries.Length; i++)
        {
            shape = shape.With(entries[i].Key);
            values[i] = entries[i].Value.Box();
        }

        return new ArrayMap(shape, values, meta);
    }

    /// <summary>A map whose type is HashMap at any size, as <c>hash-map</c> gives.</summary>
    public Map BuildHashed() => Hashed(null);

    private TableMap Hashed(Map? meta)
    {
        foreach (ref var entry in _table.Entries)
        {
            if (entry.Value.Reference is long or double)
            {
                entry.Value = Tagged.Of(entry.Value.Reference);
            }
        }

        return new TableMap(_table, meta);
    }
}
