namespace JokerC.Runtime.Sequences;

/// <summary>The items of an array from some index on: rest arguments and sorted results.</summary>
internal sealed class ArraySeq : CountedSeq, ITyped
{
    private readonly object?[] _items;
    private readonly int _start;

    private ArraySeq(object?[] items, int start, Map? meta)
    {
        _items = items;
        _start = start;
        Meta = meta;
    }

    public override int Count => _items.Length - _start;

    public override object? First => _items[_start];

    public override Seq Rest => Over(_items, _start + 1) ?? PersistentList.Empty;

    public override Map? Meta { get; }

    public string TypeName => "ArraySeq";

    /// <summary>A sequence over an array that nothing changes afterwards, or null if there are no such items.</summary>
    public static Seq? Over(object?[] items, int start) => start < items.Length ? new ArraySeq(items, start, null) : null;

    public override CountedSeq Skip(int count) => new ArraySeq(_items, _start + count, null);

    public override object WithMeta(Map? meta) => new ArraySeq(_items, _start, meta);

    public override Cursor DirectCursor() => new ArrayCursor(_items, _start);
}
