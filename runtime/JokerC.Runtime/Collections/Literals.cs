using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Collections;

/// <summary>Makes the values of collection literals, for compiled code and the evaluator. Every array becomes theirs.</summary>
internal static class Literals
{
    public static Vector Vector(object?[] owned) => Collections.Vector.Of(owned);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector Vector(object? first, object? second) => Collections.Vector.Pair(first, second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector Pair(Tagged first, Tagged second) =>
        first.IsInt && second.IsInt ? new IntPair(first.Bits, second.Bits) : new PairVector(first.Box(), second.Box());

    /// <summary>Starts a short vector that can be changed in place. <see cref="Then"/> adds its other items.</summary>
    public static TrieVector Row(Tagged first, int count) => TrieVector.Starting(first, count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TrieVector Then(TrieVector row, Tagged item) => row.AddToLiteral(item);

    /// <summary>Starts a map that can be changed in place. <see cref="Field"/> gives it its values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RecordMap Record(Shape shape) => new(shape, new Tagged[shape.Keys.Length], null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RecordMap Field(RecordMap record, Tagged value, int slot) => record.Fill(slot, value);

    public static Map Map(Shape shape, object?[] values) => new ArrayMap(shape, values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Map Map1(Shape shape, object? a) => new InlineMap2(shape, a, null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Map Map2(Shape shape, object? a, object? b) => new InlineMap2(shape, a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Map Map3(Shape shape, object? a, object? b, object? c) => new InlineMap4(shape, a, b, c, null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Map Map4(Shape shape, object? a, object? b, object? c, object? d) => new InlineMap4(shape, a, b, c, d);

    public static Map Map(object?[] keysAndValues)
    {
        var builder = new MapBuilder();
        for (int i = 0; i < keysAndValues.Length; i += 2)
        {
            builder.Slot(keysAndValues[i], out bool existed) = keysAndValues[i + 1];
            if (existed)
            {
                throw Errors.Eval("Duplicate key: " + Printer.Readable(keysAndValues[i]));
            }
        }

        return builder.Build();
    }

    public static Set Set(object?[] items)
    {
        var builder = new SetBuilder();
        foreach (var item in items)
        {
            if (!builder.Add(item))
            {
                throw Errors.Eval("Duplicate set element: " + Printer.Readable(item));
            }
        }

        return builder.Build();
    }
}
