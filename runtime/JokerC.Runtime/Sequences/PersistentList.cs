namespace JokerC.Runtime.Sequences;

/// <summary>A linked list that knows its length.</summary>
internal sealed class PersistentList : CountedSeq, ITyped
{
    private readonly object? _first;
    private readonly PersistentList? _rest;
    private readonly Map? _meta;

    private PersistentList(object? first, PersistentList? rest, Map? meta)
    {
        _first = first;
        _rest = rest;
        _meta = meta;
        Count = rest is null ? 0 : rest.Count + 1;
    }

    public static PersistentList Empty { get; } = new(null, null, null);

    public override int Count { get; }

    public override object? First => _first;

    public override Seq Rest => _rest ?? Empty;

    public override Map? Meta => _meta;

    public string TypeName => "List";

    public static PersistentList Of(params ReadOnlySpan<object?> items)
    {
        var list = Empty;
        for (int i = items.Length - 1; i >= 0; i--)
        {
            list = new PersistentList(items[i], list, null);
        }

        return list;
    }

    /// <summary>This list with an item in front, and the same metadata.</summary>
    public PersistentList Conj(object? item) => new(item, this, _meta);

    /// <summary>This list with an item in front, and no metadata.</summary>
    public PersistentList Prepend(object? item) => new(item, this, null);

    public override CountedSeq Skip(int count)
    {
        var list = this;
        for (; count > 0; count--)
        {
            list = list._rest!;
        }

        return list;
    }

    public override object WithMeta(Map? meta) => new PersistentList(_first, _rest, meta);

    public override Cursor DirectCursor() => new ListCursor(this);

    private sealed class ListCursor(PersistentList remaining) : Cursor
    {
        public override bool MoveNext()
        {
            if (remaining._rest is not { } rest)
            {
                return false;
            }

            Current = remaining._first;
            remaining = rest;
            return true;
        }
    }
}
