using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Collections;

/// <summary>Copies of an array with one change, which every persistent collection is made of.</summary>
/// <remarks>Inlined so that each use allocates its own element type directly, with no generic look-up.</remarks>
internal static class Arrays
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T[] Copy<T>(T[] source)
    {
        var copy = new T[source.Length];
        new ReadOnlySpan<T>(source).CopyTo(copy);
        return copy;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T[] Append<T>(T[] source, T item)
    {
        var copy = new T[source.Length + 1];
        new ReadOnlySpan<T>(source).CopyTo(copy);
        copy[source.Length] = item;
        return copy;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T[] Insert<T>(T[] source, int index, T item)
    {
        var copy = new T[source.Length + 1];
        new ReadOnlySpan<T>(source, 0, index).CopyTo(copy);
        copy[index] = item;
        new ReadOnlySpan<T>(source, index, source.Length - index).CopyTo(copy.AsSpan(index + 1));
        return copy;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T[] Remove<T>(T[] source, int index)
    {
        if (source.Length == 1)
        {
            return [];
        }

        var copy = new T[source.Length - 1];
        new ReadOnlySpan<T>(source, 0, index).CopyTo(copy);
        new ReadOnlySpan<T>(source, index + 1, copy.Length - index).CopyTo(copy.AsSpan(index));
        return copy;
    }
}
