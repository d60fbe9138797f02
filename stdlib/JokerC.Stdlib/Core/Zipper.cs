namespace JokerC.Stdlib.Core;

/// <summary>
/// <c>zipmap</c>. Its usual job is to pair one header with row after row, so it remembers the header's shape, and makes
/// a map that reads its values from the row only when they are asked for.
/// </summary>
internal static class Zipper
{
    private static volatile Header? _latest;

    public static Map Zip(object? keys, object? values)
    {
        var latest = _latest;
        var shape = latest is not null && ReferenceEquals(latest.Keys, keys) ? latest.Shape : ShapeOf(keys, values, latest?.Shape);
        if (shape is null)
        {
            return ZipCursors(Seqs.Walk(keys), Seqs.Walk(values));
        }

        return values is Vector row && row.Count >= shape.Keys.Length ? new RowMap(shape, row) : Fill(shape, Seqs.Walk(values));
    }

    /// <summary>A shape for the keys that will be used, if they are known to be few and prove distinct.</summary>
    private static Shape? ShapeOf(object? keys, object? values, Shape? likely)
    {
        if ((Seqs.KnownCount(keys) ?? Seqs.KnownCount(values)) is not (> 0 and <= Shape.MaxKeys and int limit))
        {
            return null;
        }

        var used = new object?[limit];
        var source = Seqs.Walk(keys);
        int count = 0;
        bool hasMore;
        while ((hasMore = source.MoveNext()) && count < limit)
        {
            used[count++] = source.Current;
        }

        Array.Resize(ref used, count);
        var shape = likely is not null && AreSame(likely.Keys, used) ? likely
            : CollectionFunctions.SetOf(used).Count == count ? new Shape(used)
            : null;
        if (shape is not null && !hasMore)
        {
            _latest = new Header(keys, shape);
        }

        return shape;
    }

    private static bool AreSame(object?[] known, object?[] keys)
    {
        bool areSame = known.Length == keys.Length;
        for (int i = 0; areSame && i < keys.Length; i++)
        {
            areSame = EqualityFunctions.Identical(known[i], keys[i]);
        }

        return areSame;
    }

    private static Map Fill(Shape shape, Cursor source)
    {
        var values = new object?[shape.Keys.Length];
        for (int slot = 0; slot < values.Length; slot++)
        {
            if (!source.MoveNext())
            {
                return ZipCursors(new ArrayCursor(shape.Keys, 0), new ArrayCursor(values[..slot], 0));
            }

            values[slot] = source.Current;
        }

        // Joker has asked for the next value by the time it finds that the keys have ended.
        source.MoveNext();
        return new ArrayMap(shape, values);
    }

    private static Map ZipCursors(Cursor keys, Cursor values)
    {
        var builder = new MapBuilder();
        while (keys.MoveNext() & values.MoveNext())
        {
            builder.Set(keys.Current, values.Current);
        }

        return builder.Build();
    }

    private sealed class Header(object? keys, Shape shape)
    {
        public object? Keys => keys;

        public Shape Shape => shape;
    }
}
