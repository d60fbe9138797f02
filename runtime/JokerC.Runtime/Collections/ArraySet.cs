namespace JokerC.Runtime.Collections;

/// <summary>A set of up to eight members, in the order they were added.</summary>
internal sealed class ArraySet(object?[] items, Map? meta) : Set
{
    public override int Count => items.Length;

    public override Map? Meta => meta;

    public override bool Contains(object? item) => Equality.IndexOf(items, item) >= 0;

    public override bool Contains(Tagged item) => item.IsInt ? Equality.IndexOf(items, item.Bits) >= 0 : Contains(item.Box());

    public override Set Conj(object? item)
    {
        if (Contains(item))
        {
            return this;
        }

        if (items.Length < Map.OrderedLimit)
        {
            return new ArraySet(Arrays.Append(items, item), meta);
        }

        var builder = new SetBuilder();
        builder.AddAll(Walk());
        builder.Add(item);
        return builder.Build(meta);
    }

    public override Set Without(object? item)
    {
        int index = Equality.IndexOf(items, item);
        return index < 0 ? this : new ArraySet(Arrays.Remove(items, index), meta);
    }

    public override object WithMeta(Map? meta) => new ArraySet(items, meta);

    public override Cursor Walk() => new ArrayCursor(items, 0);
}
