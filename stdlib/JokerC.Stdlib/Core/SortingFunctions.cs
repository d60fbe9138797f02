using JokerC.Stdlib.Core.Sorting;

namespace JokerC.Stdlib.Core;

/// <summary>Comparing, sorting, and finding the extremes by a key.</summary>
[Library("joker.core")]
internal static class SortingFunctions
{
    [Function("compare", Doc = "-1, 0 or 1 as x comes before, with or after y. Nil comes first, and a shorter vector before a longer one.")]
    [Is(Facts.Pure)]
    public static long Compare([Read] object? x, [Read] object? y) => Ordering.Compare(x, y);

    [Specialization("compare")]
    public static long Compare(long x, long y) => x.CompareTo(y);

    [Function("sort", Doc = "A sequence of the items of coll in order, with ties in the order they had. "
        + "The function comp says that its first argument comes first by giving true or a negative number.")]
    [Gives("seq(item(coll))")]
    public static Seq Sort([Consumed] object? coll) => Sorted(Seqs.ToArray(coll), null, null);

    [Function("sort")]
    [Gives("seq(item(coll))")]
    public static Seq Sort(object? comp, [Consumed] object? coll) => Sorted(Seqs.ToArray(coll), null, ComparatorOf(comp));

    [Function("sort-by", Doc = "Like sort, but compares what keyfn gives for each item. It calls keyfn once an item.")]
    [Gives("seq(item(coll))")]
    public static Seq SortBy([Called("item(coll)")] object? keyfn, [Consumed] object? coll) =>
        Sorted(Seqs.ToArray(coll), Calls.Target(keyfn), null);

    [Function("sort-by")]
    [Gives("seq(item(coll))")]
    public static Seq SortBy([Called("item(coll)")] object? keyfn, object? comp, [Consumed] object? coll) =>
        Sorted(Seqs.ToArray(coll), Calls.Target(keyfn), ComparatorOf(comp));

    [Function("max-key", Doc = "The argument for which k gives the greatest number; of several, the last.", Arglists = "([k x] [k x y] [k x y & more])")]
    [Gives("x|more")]
    public static object? MaxKey([Called("x|more")] object? k, object? x, params object?[] more) =>
        Extreme(k, x, more, wantsGreatest: true);

    [Function("min-key", Doc = "The argument for which k gives the least number; of several, the last.", Arglists = "([k x] [k x y] [k x y & more])")]
    [Gives("x|more")]
    public static object? MinKey([Called("x|more")] object? k, object? x, params object?[] more) =>
        Extreme(k, x, more, wantsGreatest: false);

    private static Fn ComparatorOf(object? value) => value as Fn ?? throw Errors.Mismatch("Comparator", value);

    private static Seq Sorted(object?[] items, Callable? keyOf, Fn? comparator) => items.Length > 1
        ? Sorter.Sort(items, keyOf is null ? items : Array.ConvertAll(items, keyOf.Invoke), comparator)
        : ArraySeq.Over(items, 0) ?? PersistentList.Empty;

    private static object? Extreme(object? keyOf, object? best, object?[] others, bool wantsGreatest)
    {
        var bestKey = others.Length == 0 ? null : Callable.From(keyOf).Invoke(best);
        foreach (var other in others)
        {
            var key = Callable.From(keyOf).Invoke(other);
            if (!(wantsGreatest ? Numbers.Less(key, bestKey) : Numbers.Less(bestKey, key)))
            {
                (best, bestKey) = (other, key);
            }
        }

        return best;
    }
}
