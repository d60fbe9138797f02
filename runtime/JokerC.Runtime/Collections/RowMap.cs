using JokerC.Runtime.Csv;
using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Collections;

/// <summary>A map whose values are the items of a vector, so a CSV row's fields are still decoded only when read.</summary>
internal sealed class RowMap(Shape shape, Vector row) : ShapedMap(shape)
{
    public Vector Row => row;

    private bool IsUndecoded => row is CsvRow && Count <= Shape.MaxKeys;

    public override object? ValueAt(int slot) => row[slot];

    public override object? Get(Keyword key)
    {
        int slot = Shape.IndexOf(key);
        return slot < 0 ? null : row[slot];
    }

    public override Map Assoc(object? key, object? value) =>
        (IsUndecoded ? EditedRecord.TryAssoc(this, Shape, UntouchedField.First(Count), key, value) : null)
            ?? base.Assoc(key, value);

    public override Map Without(object? key) =>
        IsUndecoded ? EditedRecord.TryRemove(this, Shape, UntouchedField.First(Count), key) ?? (Map)this : base.Without(key);
}
