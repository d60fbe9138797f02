namespace JokerC.Runtime.Collections;

/// <summary>A map whose values are the items of a vector, so a CSV row's fields are still decoded only when read.</summary>
internal sealed class RowMap(Shape shape, Vector row) : ShapedMap(shape)
{
    public override object? ValueAt(int slot) => row[slot];

    public override object? Get(Keyword key)
    {
        int slot = Shape.IndexOf(key);
        return slot < 0 ? null : row[slot];
    }
}
