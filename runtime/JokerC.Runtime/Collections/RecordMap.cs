using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace JokerC.Runtime.Collections;

/// <summary>A shaped map that holds numbers with no boxes, and can be changed in place.</summary>
internal sealed class RecordMap(Shape shape, Tagged[] slots, Map? meta) : ShapedMap(shape)
{
    internal Stamp Stamp = Stamp.Fresh;

    // There may be more of them than keys.
    private Tagged[] _slots = slots;

    public override Map? Meta => meta;

    public static RecordMap CopyOf(ShapedMap source)
    {
        var values = new Tagged[source.Count];
        for (int slot = 0; slot < values.Length; slot++)
        {
            values[slot] = Tagged.Of(source.ValueAt(slot));
        }

        return new RecordMap(source.Shape, values, source.Meta);
    }

    /// <summary>Gives a literal one of its values.</summary>
    [MethodImpl(AggressiveInlining)]
    public RecordMap Fill(int slot, Tagged value)
    {
        _slots[slot] = value;
        return this;
    }

    [MethodImpl(AggressiveInlining)]
    public Tagged Field(Keyword key)
    {
        int slot = Shape.IndexOf(key);
        var values = _slots;
        return (uint)slot < (uint)values.Length ? values[slot] : default;
    }

    /// <summary>The quick way to read a <c>long</c> or a <c>double</c>. It fails if the key is not in that slot.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool TryRead<T>(Keyword key, int slot, out T value)
    {
        if (Shape.HasAt(slot, key) && (typeof(T) == typeof(long) ? KeySlot(slot).IsInt : KeySlot(slot).IsDouble))
        {
            value = Unsafe.BitCast<long, T>(KeySlot(slot).Bits);
            return true;
        }

        value = default!;
        return false;
    }

    public override object? ValueAt(int slot) => _slots[slot].Box();

    public override object? Get(Keyword key) => Field(key).Box();

    public override Tagged Find(Tagged key, Tagged notFound) => Shape.IndexOf(key) is >= 0 and int slot ? _slots[slot] : notFound;

    public override Map Assoc(object? key, object? value) => Copy(meta).AssocInPlace(Tagged.Of(key), Tagged.Of(value));

    public override object WithMeta(Map? meta) => Copy(meta);

    /// <summary>The quick way to replace a value. It fails unless the map is owned, and the key is in that slot.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool TryReplace(Keyword key, int slot, Tagged value)
    {
        if (!Stamp.IsOwned || !Shape.HasAt(slot, key))
        {
            return false;
        }

        value.StoreIn(ref KeySlot(slot));
        return true;
    }

    public Map AssocInPlace(Tagged key, Tagged value)
    {
        int slot = Shape.IndexOf(key);
        if (slot < 0)
        {
            return Add(key.Box(), value);
        }

        var owned = Stamp.IsOwned ? this : Copy(meta);
        value.StoreIn(ref owned._slots[slot]);
        return owned;
    }

    // The shape has a key there, so the slot exists.
    [MethodImpl(AggressiveInlining)]
    private ref Tagged KeySlot(int slot) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_slots), (uint)slot);

    private RecordMap Copy(Map? newMeta) => new(Shape, CopySlots(Count), newMeta);

    private Tagged[] CopySlots(int capacity)
    {
        var copy = new Tagged[capacity];
        _slots.AsSpan(0, Count).CopyTo(copy);
        return copy;
    }

    private Map Add(object? key, Tagged value)
    {
        if (!Shape.CanGrow(key))
        {
            return TableMap.From(this).AssocInPlace(Tagged.Of(key), value);
        }

        int count = Count;
        if (!Stamp.IsOwned)
        {
            return new RecordMap(Shape.With(key), CopySlots(count + 1), meta).Fill(count, value);
        }

        if (count == _slots.Length)
        {
            _slots = CopySlots(count + 1 + (count / 2));
        }

        Shape = Shape.With(key);
        return Fill(count, value);
    }
}
