using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Collections;

/// <summary>A small map literal with the values in the map itself: half the memory of an array.</summary>
internal abstract class InlineMap : ShapedMap
{
    private InlineArray2<object?> _values;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected InlineMap(Shape shape, object? a, object? b)
        : base(shape) => (_values[0], _values[1]) = (a, b);

    /// <summary>Whether a value is one. Two comparisons are quicker than a test for a class that has subclasses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Is(object? value) => value is InlineMap2 or InlineMap4;

    // The fields of a subclass follow those of its base, so any further values come right after these two.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public sealed override object? ValueAt(int slot) => Unsafe.Add(ref _values[0], (uint)slot);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public sealed override object? Get(Keyword key) => Shape.IndexOf(key) is >= 0 and int slot ? ValueAt(slot) : null;
}

/// <summary>A literal of one or two entries.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal sealed class InlineMap2(Shape shape, object? a, object? b) : InlineMap(shape, a, b);

/// <summary>A literal of three or four entries.</summary>
internal sealed class InlineMap4 : InlineMap
{
    private readonly InlineArray2<object?> _more;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public InlineMap4(Shape shape, object? a, object? b, object? c, object? d)
        : base(shape, a, b) => (_more[0], _more[1]) = (c, d);
}
