namespace JokerC.Runtime.Collections;

/// <summary>A short vector in one array.</summary>
internal sealed class ArrayVector(object?[] items, Map? meta) : Vector
{
    public override int Count => items.Length;

    public override Map? Meta => meta;

    public override object? this[int index] => items[index];

    public override Tagged TaggedAt(int index) => Tagged.Of(items[index]);

    public override object WithMeta(Map? meta) => new ArrayVector(items, meta);

    public override Cursor Walk(int start = 0) => new ArrayCursor(items, start);

    public override void CopyTo(object?[] target) => new ReadOnlySpan<object?>(items).CopyTo(target);
}
