using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Collections;

/// <summary>A small map literal with the values in the map itself: half the memory of an array.</summary>
internal abstract class InlineMap(Shape shape) : ShapedMap(shape)
{
    /// <summary>Whether a value is one. Two comparisons are quicker than a test for a class that has subclasses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Is(object? value) => value is InlineMap2 or InlineMap4;

    // Both subclasses have nothing but their values, which therefore start at the same place.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public sealed override object? ValueAt(int slot) => Unsafe.Add(ref Unsafe.As<InlineMap2>(this).First, (uint)slot);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public sealed override object? Get(Keyword key) => Shape.IndexOf(key) is >= 0 and int slot ? ValueAt(slot) : null;
}

/// <summary>A literal of one or two entries.</summary>
internal sealed class InlineMap2 : InlineMap
{
    private InlineArray2<object?> _values;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public InlineMap2(Shape shape, object? a, object? b)
        : base(shape) => (_values[0], _values[1]) = (a, b);

    public ref object? First => ref _values[0];
}

/// <summary>A literal of three or four entries.</summary>
internal sealed class InlineMap4 : InlineMap
{
    private readonly InlineArray4<object?> _values;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public InlineMap4(Shape shape, object? a, object? b, object? c, object? d)
        : base(shape) => (_values[0], _values[1], _values[2], _values[3]) = (a, b, c, d);
}
