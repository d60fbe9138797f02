namespace JokerC.Runtime.Collections;

/// <summary>A map whose keys are in a shared shape. A subclass needs only to give the value in each slot.</summary>
internal abstract class ShapedMap(Shape shape) : Map
{
    public Shape Shape { get; private protected set; } = shape;

    public sealed override int Count => Shape.Keys.Length;

    public override string TypeName => Count <= OrderedLimit ? "ArrayMap" : "HashMap";

    public abstract object? ValueAt(int slot);

    public override bool TryGet(object? key, out object? value)
    {
        int slot = Shape.IndexOf(key);
        value = slot < 0 ? null : ValueAt(slot);
        return slot >= 0;
    }

    public override object? Get(Keyword key)
    {
        int slot = Shape.IndexOf(key);
        return slot < 0 ? null : ValueAt(slot);
    }

    public override Map Assoc(object? key, object? value)
    {
        int count = Count;
        int slot = Shape.IndexOf(key);
        if (slot >= 0 && count <= Shape.MaxKeys)
        {
            var values = CopyValues(count);
            values[slot] = value;
            return new ArrayMap(Shape, values, Meta);
        }

        if (slot < 0 && Shape.CanGrow(key))
        {
            var values = CopyValues(count + 1);
            values[count] = value;
            return new ArrayMap(Shape.With(key), values, Meta);
        }

        return TableMap.From(this).AssocInPlace(Tagged.Of(key), Tagged.Of(value));
    }

    public override Map Without(object? key)
    {
        int slot = Shape.IndexOf(key);
        if (slot < 0)
        {
            return this;
        }

        return Count > Shape.MaxKeys
            ? TableMap.From(this).WithoutInPlace(Tagged.Of(key))
            : new ArrayMap(Shape.Without(slot), Arrays.Remove(CopyValues(Count), slot), Meta);
    }

    public override object WithMeta(Map? meta) => new ArrayMap(Shape, CopyValues(Count), meta);

    public sealed override EntryWalker GetEnumerator() => new SlotWalker(this);

    /// <summary>A new array of the given length that starts with every value.</summary>
    protected virtual object?[] CopyValues(int length)
    {
        var values = new object?[length];
        for (int slot = 0, count = Count; slot < count; slot++)
        {
            values[slot] = ValueAt(slot);
        }

        return values;
    }

    private sealed class SlotWalker(ShapedMap map) : EntryWalker
    {
        private int _slot = -1;

        public override object? Key => map.Shape.Keys[_slot];

        public override object? Value => map.ValueAt(_slot);

        public override bool MoveNext() => ++_slot < map.Count;
    }
}
