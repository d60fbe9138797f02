namespace JokerC.Stdlib.Core;

/// <summary>Functions that walk a sequence to make one value of it.</summary>
[Library("joker.core")]
internal static class ReducingFunctions
{
    [Function("reduce", Doc = "Calls f on val and the first item, then on that result and the second item, and so on. "
        + "Without val, starts from the first item, and for an empty coll calls f with no arguments.")]
    public static object? Reduce([Called] object? f, [Consumed] object? coll)
    {
        var items = Seqs.Walk(coll);
        return items.MoveNext() ? Fold(Calls.Target(f), items.Current, items) : Callable.From(f).Invoke();
    }

    [Function("reduce")]
    public static object? Reduce([Called] object? f, object? val, [Consumed] object? coll) =>
        Fold(Calls.Target(f), val, Seqs.Walk(coll));

    [Function("reduce-kv", Doc = "Like reduce, but f also gets each key of a map or index of a vector: (f result key value).")]
    public static object? ReduceEntries([Called] object? f, object? init, object? coll)
    {
        var function = Calls.Target(f);
        foreach (var (key, value) in MapFunctions.EntriesOf(coll))
        {
            init = function.Invoke(init, key, value);
        }

        return init;
    }

    [Function("run!", Doc = "Calls proc on each item for its side effects, and returns nil.")]
    public static void Run([Called] object? proc, [Consumed] object? coll)
    {
        var procedure = Calls.Target(proc);
        foreach (var item in Seqs.Walk(coll))
        {
            procedure.Invoke(item);
        }
    }

    [Function("every?", Doc = "Whether pred gives a truthy value for every item. It stops at the first that fails.")]
    public static bool Every([Called] object? pred, [Consumed] object? coll)
    {
        var predicate = Calls.Target(pred);
        foreach (var item in Seqs.Walk(coll))
        {
            if (!Boxes.IsTruthy(predicate.Invoke(item)))
            {
                return false;
            }
        }

        return true;
    }

    [Function("not-every?", Doc = "Whether pred gives nil or false for some item.")]
    public static bool NotEvery([Called] object? pred, [Consumed] object? coll) => !Every(pred, coll);

    [Function("some", Doc = "The first truthy value that pred gives for an item, or nil.")]
    public static object? Some([Called] object? pred, [Consumed] object? coll)
    {
        var predicate = Calls.Target(pred);
        foreach (var item in Seqs.Walk(coll))
        {
            var result = predicate.Invoke(item);
            if (Boxes.IsTruthy(result))
            {
                return result;
            }
        }

        return null;
    }

    [Function("not-any?", Doc = "Whether pred gives nil or false for every item.")]
    public static bool NotAny([Called] object? pred, [Consumed] object? coll) => Some(pred, coll) is null;

    [Function("frequencies", Doc = "A map from each distinct item of coll to the number of times it occurs.")]
    [Is(Facts.Pure), Gives("map(item(coll), int)")]
    public static Map Frequencies([Consumed] object? coll)
    {
        var builder = new MapBuilder();
        foreach (var item in Seqs.Walk(coll))
        {
            int index = builder.Intern(item);
            ref var count = ref builder.Entries[index].Value;
            Tagged.Of(count.Bits + 1).StoreIn(ref count);
        }

        return builder.Build();
    }

    [Function("group-by", Doc = "A map from each result of f to a vector of the items that gave it, in their order.")]
    [Gives("map(result(f), vector(item(coll)))")]
    public static Map GroupBy([Called("item(coll)")] object? f, [Consumed] object? coll)
    {
        var function = Calls.Target(f);
        var builder = new MapBuilder();
        foreach (var item in Seqs.Walk(coll))
        {
            var group = builder.Slot(function.Invoke(item), out _) ??= new TrieVector(null, isShort: true);
            ((TrieVector)group).ConjInPlace(Tagged.Of(item));
        }

        return builder.Build();
    }

    private static object? Fold(Callable function, object? result, Cursor items)
    {
        while (items.MoveNext())
        {
            result = function.Invoke(result, items.Current);
        }

        return result;
    }
}
