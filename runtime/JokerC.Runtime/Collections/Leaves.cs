using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace JokerC.Runtime.Collections;

/// <summary>
/// The arrays that hold a vector's items. A leaf of nothing but Ints, Doubles or Booleans holds them with no boxes, and
/// becomes an array of objects when it is given anything else.
/// </summary>
internal static class Leaves
{
    public static Array Empty => Array.Empty<object?>();

    /// <inheritdoc cref="Tagged.As{T}"/>
    [MethodImpl(AggressiveInlining)]
    public static T Read<T>(Array leaf, int index)
    {
        if (typeof(T) == typeof(double) || typeof(T) == typeof(double?))
        {
            return Holds<double>(leaf) ? Tagged.Of(Unsafe.As<double[]>(leaf)[index]).As<T>() : ReadAny(leaf, index).As<T>();
        }

        if (!typeof(T).IsValueType)
        {
            return Holds<object?>(leaf) ? Tagged.From<T>(Unsafe.As<object?[]>(leaf)[index])
                : Holds<bool>(leaf) ? Tagged.From<T>(Boxes.Of(Unsafe.As<bool[]>(leaf)[index]))
                : ReadAny(leaf, index).As<T>();
        }

        return Holds<long>(leaf) ? Tagged.FromInt<T>(Unsafe.As<long[]>(leaf)[index])
            : typeof(T) == typeof(Tagged) && Holds<double>(leaf) ? Tagged.Of(Unsafe.As<double[]>(leaf)[index]).As<T>()
            : ReadAny(leaf, index).As<T>();
    }

    /// <summary>Stores an item, unless the leaf cannot hold one of its kind.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool TryWrite(Array leaf, int index, Tagged item)
    {
        if (item.IsInt && Holds<long>(leaf))
        {
            Unsafe.As<long[]>(leaf)[index] = item.Bits;
            return true;
        }

        return TryWriteAny(leaf, index, item);
    }

    /// <summary>An empty leaf of the kind that suits an item.</summary>
    public static Array For(Tagged item, int capacity) => item.IsInt ? new long[capacity]
        : item.IsDouble ? new double[capacity]
        : item.Reference is bool ? new bool[capacity]
        : new object?[capacity];

    /// <summary>A leaf with the first items of another.</summary>
    public static Array Copy(Array leaf, int count, int capacity) =>
        Holds<object?>(leaf) ? Filled(new object?[capacity], leaf, count)
        : Holds<long>(leaf) ? Filled(new long[capacity], leaf, count)
        : Holds<double>(leaf) ? Filled(new double[capacity], leaf, count)
        : Filled(new bool[capacity], leaf, count);

    /// <summary>A copy that can hold anything.</summary>
    public static object?[] Widen(Array leaf, int count)
    {
        var wide = new object?[leaf.Length];
        CopyTo(leaf, count, wide, 0);
        return wide;
    }

    public static void CopyTo(Array leaf, int count, object?[] target, int offset)
    {
        if (Holds<object?>(leaf))
        {
            Array.Copy(leaf, 0, target, offset, count);
            return;
        }

        for (int i = 0; i < count; i++)
        {
            target[offset + i] = ReadAny(leaf, i).Box();
        }
    }

    /// <summary>Lets the collector have an item that was removed.</summary>
    public static void Forget(Array leaf, int index)
    {
        if (Holds<object?>(leaf))
        {
            Unsafe.As<object?[]>(leaf)[index] = null;
        }
    }

    // One comparison, where a cast would also have to accept the arrays that .NET deems compatible.
    [MethodImpl(AggressiveInlining)]
    private static bool Holds<T>(Array leaf) => leaf.GetType() == typeof(T[]);

    [MethodImpl(NoInlining)]
    private static Tagged ReadAny(Array leaf, int index) => Holds<object?>(leaf) ? Tagged.Of(Unsafe.As<object?[]>(leaf)[index])
        : Holds<long>(leaf) ? Tagged.Of(Unsafe.As<long[]>(leaf)[index])
        : Holds<double>(leaf) ? Tagged.Of(Unsafe.As<double[]>(leaf)[index])
        : Tagged.OfReference(Boxes.Of(Unsafe.As<bool[]>(leaf)[index]));

    [MethodImpl(NoInlining)]
    private static bool TryWriteAny(Array leaf, int index, Tagged item)
    {
        if (Holds<object?>(leaf))
        {
            // Through a span, which needs no check that the array is not one of some narrower class.
            var items = Unsafe.As<object?[]>(leaf);
            MemoryMarshal.CreateSpan(ref MemoryMarshal.GetArrayDataReference(items), items.Length)[index] = item.Box();
        }
        else if (item.IsDouble && Holds<double>(leaf))
        {
            Unsafe.As<double[]>(leaf)[index] = item.Real;
        }
        else if (item.Reference is bool flag && Holds<bool>(leaf))
        {
            Unsafe.As<bool[]>(leaf)[index] = flag;
        }
        else
        {
            return false;
        }

        return true;
    }

    [MethodImpl(AggressiveInlining)]
    private static T[] Filled<T>(T[] target, Array source, int count)
    {
        new ReadOnlySpan<T>(Unsafe.As<T[]>(source), 0, count).CopyTo(target);
        return target;
    }
}
