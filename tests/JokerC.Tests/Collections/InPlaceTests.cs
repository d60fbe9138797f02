using System.Collections.Immutable;
using CsCheck;
using JokerC.Stdlib.Core;
using JokerC.Stdlib.Core.Twins;
using JokerC.Tests.Support;

namespace JokerC.Tests.Collections;

/// <summary>Changes in place against a model, with the value shared now and then, and every shared version checked at the end.</summary>
public sealed class InPlaceTests
{
    private enum Step
    {
        Add,
        Replace,
        Remove,
        Share,
        GoBack,
    }

    // Runs of one kind make unboxed leaves, and the odd item widens one.
    private static Gen<object> Items => Gen.OneOf(
        Gen.Long[-3, 3].Select(object (n) => n), Gen.Double[-1, 1].Select(object (n) => n), Gen.Bool.Select(object (flag) => flag), Gen.Const<object>("s"));

    private static Gen<(Step Step, int Size, object Item)[]> Steps =>
        Gen.Select(Gen.Enum<Step>(), Gen.OneOf(Gen.Int[1, 5], Gen.Int[1, 70], Gen.Int[1, 1200]), Items).Array[1, 40];

    [Fact]
    public void A_vector_matches_a_list() => Steps.ForAll(
        steps => Follow(
            steps,
            Vector.Empty,
            ImmutableList<object>.Empty,
            (vector, model, step, i, item) => step switch
            {
                Step.Add => (InPlaceUpdates.Conj(vector, Tagged.Of(item)), model.Add(item)),
                _ when model.IsEmpty => (vector, model),
                Step.Replace => (InPlaceUpdates.Assoc(vector, (long)(i * 31 % model.Count), Tagged.Of(item)), model.SetItem(i * 31 % model.Count, item)),
                _ => (InPlaceUpdates.Pop(vector), model.RemoveAt(model.Count - 1)),
            },
            model => model),
        count: 200);

    [Fact]
    public void A_map_matches_a_list_of_entries_in_order() => Steps.ForAll(
        steps => Follow(
            steps,
            Map.Empty,
            ImmutableList<Vector>.Empty,
            (map, model, step, i, item) =>
            {
                var key = KeyFor(i);
                var index = model.FindIndex(entry => Equality.Equal(entry[0], key));
                Assert.Equal(index < 0 ? "none" : model[index][1], UnboxedLookups.Get<object>(map, Tagged.Of(key), Tagged.Of("none")));
                return step == Step.Remove
                    ? (InPlaceUpdates.Dissoc(map, Tagged.Of(key)), index < 0 ? model : model.RemoveAt(index))
                    : (InPlaceUpdates.Assoc(map, Tagged.Of(key), Tagged.Of(item)),
                        index < 0 ? model.Add(new PairVector(key, item)) : model.SetItem(index, new PairVector(key, item)));
            },
            model => model),
        count: 60);

    [Fact]
    public void A_set_matches_a_list_of_members_in_order() => Steps.ForAll(
        steps => Follow(
            steps,
            Set.Empty,
            ImmutableList<object>.Empty,
            (set, model, step, i, _) => step == Step.Remove
                ? (InPlaceUpdates.Disj(set, Tagged.Of(KeyFor(i))), model.Remove(KeyFor(i)))
                : (InPlaceUpdates.Conj(set, Tagged.Of(KeyFor(i))), model.Contains(KeyFor(i)) ? model : model.Add(KeyFor(i))),
            model => model),
        count: 60);

    [Fact]
    public void An_owned_collection_stays_the_same_object()
    {
        object[] starts = [Vector.Empty, Map.Empty, CollectionFunctions.ToSet(GeneratorFunctions.Range(20L))];
        foreach (var start in starts)
        {
            var owned = InPlaceUpdates.Conj(Stamp.Share(start), Tagged.Of(Vector.Pair(1L, 2L)));
            Assert.Same(owned, InPlaceUpdates.Conj(owned, Tagged.Of(Vector.Pair(3L, 4L))));
            Assert.NotSame(owned, InPlaceUpdates.Conj(Stamp.Share(owned), Tagged.Of(Vector.Pair(5L, 6L))));
        }
    }

    [Fact]
    public void Reading_and_changing_old_versions_of_a_large_map_takes_little_memory()
    {
        const int Keys = 20_000;
        List<Map> versions = [Map.Empty];
        for (long i = 0; i < 2 * Keys; i++)
        {
            versions.Add(versions[^1].Assoc(i % Keys, i));
        }

        var before = GC.GetAllocatedBytesForCurrentThread();
        for (long i = 0; i < 5000; i++)
        {
            var version = (int)(Keys + (i * 7919 % Keys));
            Assert.Equal(i < version - Keys ? i + Keys : i, versions[version].Get(i));
            Assert.Equal(Keys - 1, versions[version].Assoc(i, "changed").Without(0L).Count);
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20 << 20);
    }

    private static object KeyFor(int i) => (i % 4) switch
    {
        0 => (long)(i % 301),
        1 => -(long)(i % 301) << 30,
        2 => Keyword.Intern($"k{i % 13}"),
        _ => Vector.Pair((long)(i % 7), (long)(i % 5)),
    };

    private static void Follow<TModel>(
        (Step Step, int Size, object Item)[] steps,
        object value,
        TModel model,
        Func<object, TModel, Step, int, object, (object, TModel)> change,
        Func<TModel, IEnumerable<object>> items)
    {
        List<(object Value, TModel Model)> shared = [(Stamp.Share(value), model)];
        foreach (var (step, size, item) in steps)
        {
            if (step is Step.Share or Step.GoBack)
            {
                shared.Add((Stamp.Share(value), model));
                (value, model) = shared[step == Step.GoBack ? size % shared.Count : ^1];
                continue;
            }

            for (var i = size; i < 2 * size; i++)
            {
                (value, model) = change(value, model, step, i, item);
            }
        }

        foreach (var version in shared.Append((value, model)))
        {
            Assert.Equal(Printer.Readable(Vector.Of([.. items(version.Item2)])), Printer.Readable(Vector.Of(Seqs.ToArray(version.Item1))));
            Assert.Equal(items(version.Item2).Count(), LookupFunctions.Count(version.Item1));
        }
    }
}
