using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Collections;

/// <summary>A shaped map with its values in an array, which the caller must not change afterwards.</summary>
internal sealed class ArrayMap(Shape shape, object?[] values, Map? meta = null) : ShapedMap(shape)
{
    public override Map? Meta => meta;

    public override object? ValueAt(int slot) => values[slot];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override object? Get(Keyword key)
    {
        int slot = Shape.IndexOf(key);
        return slot < 0 ? null : values[slot];
    }

    public override bool TryGet(object? key, out object? value)
    {
        int slot = Shape.IndexOf(key);
        value = slot < 0 ? null : values[slot];
        return slot >= 0;
    }

    public override object WithMeta(Map? meta) => new ArrayMap(Shape, values, meta);

    protected override object?[] CopyValues(int length)
    {
        var copy = new object?[length];
        new ReadOnlySpan<object?>(values).CopyTo(copy);
        return copy;
    }
}
