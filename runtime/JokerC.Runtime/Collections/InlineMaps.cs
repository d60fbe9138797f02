namespace JokerC.Runtime.Collections;

/// <summary>A map literal of one or two entries, with the values in the map itself: half the memory of an array.</summary>
internal sealed class InlineMap2(Shape shape, object? a, object? b) : ShapedMap(shape)
{
    public override object? ValueAt(int slot) => slot == 0 ? a : b;

    public override object? Get(Keyword key) => Shape.IndexOf(key) switch
    {
        0 => a,
        1 => b,
        _ => null,
    };
}

/// <summary>A map literal of three or four entries, with the values in the map itself.</summary>
internal sealed class InlineMap4(Shape shape, object? a, object? b, object? c, object? d) : ShapedMap(shape)
{
    public override object? ValueAt(int slot) => slot switch
    {
        0 => a,
        1 => b,
        2 => c,
        3 => d,
        _ => null,
    };

    public override object? Get(Keyword key) => ValueAt(Shape.IndexOf(key));
}
