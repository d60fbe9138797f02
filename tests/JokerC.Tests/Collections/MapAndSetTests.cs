using System.Collections.Immutable;
using CsCheck;
using JokerC.Stdlib.Core;
using JokerC.Tests.Support;

namespace JokerC.Tests.Collections;

public class MapAndSetTests
{
    private enum Step
    {
        Add,
        Remove,
        AddAtOnce,
        Rebuild,
    }

    private static Gen<object> Names => Gen.OneOf(
        Gen.Int[0, 40].Select(i => (object)Keyword.Intern($"k{i}")),
        Gen.Int[0, 40].Select(i => (object)$"s{i}"));

    // Colliders share whole hashes, and multiples of 2^20 share their low bits, so both reach the bottom of a trie.
    private static Gen<object> Keys => Gen.OneOf(
        Names,
        Gen.Long[-200, 200].Select(i => (object)i),
        Gen.Long[0, 40].Select(i => (object)(i << 20)),
        Gen.Int[0, 20].Select(i => (object)new Collider(i)));

    private static Gen<(Step Step, object[] Keys)[]> Steps =>
        Gen.OneOf(StepsOver(Keys.Array[0, 4]), StepsOver(Names.Array[0, 20]), StepsOver(Keys.Array[0, 300]));

    [Fact]
    public void Every_version_of_a_map_keeps_matching_a_dictionary() => Steps.ForAll(
        steps =>
        {
            var versions = new List<(Map Map, Dictionary<object, object> Model)> { (Map.Empty, []) };
            foreach (var (step, keys) in steps)
            {
                var (map, model) = (versions[^1].Map, new Dictionary<object, object>(versions[^1].Model));
                object value = (long)versions.Count;
                Array.ForEach(step is Step.Add or Step.AddAtOnce ? keys : [], key => model[key] = value);
                Array.ForEach(step is Step.Remove ? keys : [], key => model.Remove(key));
                map = step switch
                {
                    Step.Add => keys.Aggregate(map, (grown, key) => grown.Assoc(key, value)),
                    Step.Remove => keys.Aggregate(map, (shrunk, key) => shrunk.Without(key)),
                    Step.AddAtOnce => (Map)CollectionFunctions.Into(map, Vector.Of([.. keys.Select(key => new PairVector(key, value))])),
                    _ => Zipper.Zip(MapFunctions.Keys(map), Vector.Of(Seqs.ToArray(MapFunctions.Values(map)))),
                };
                versions.Add((map, model));
            }

            var probes = steps.SelectMany(step => step.Keys).ToHashSet();
            foreach (var (map, model) in versions)
            {
                Assert.Equal(model.Count, map.Count);
                Assert.Equal(model.Count, Seqs.ToArray(map).Length);
                Assert.True(probes.All(key => Equals(model.GetValueOrDefault(key), map.Get(key))));
                var reversed = model.Reverse().Aggregate(Map.Empty, (grown, entry) => grown.Assoc(entry.Key, entry.Value));
                Assert.True(Equality.Equal(map, reversed) && Equality.Equal(reversed, map));
                Assert.Equal(Equality.Hash(reversed), Equality.Hash(map));
            }
        },
        count: 300);

    [Fact]
    public void Versions_that_share_a_table_can_be_read_and_changed_in_any_order() => Gen.Select(Gen.Long[0, 60].Array[50, 400], Gen.Int[0, 400].Array[30]).ForAll(
        drawn =>
        {
            var versions = new List<(Map Map, ImmutableDictionary<object, object> Model)> { (Map.Empty, ImmutableDictionary<object, object>.Empty) };
            foreach (object key in drawn.Item1)
            {
                versions.Add((versions[^1].Map.Assoc(key, (long)versions.Count), versions[^1].Model.SetItem(key, (long)versions.Count)));
            }

            foreach (int index in drawn.Item2.SelectMany(start => (int[])[start + 2, start, start + 3]))
            {
                var (map, model) = versions[index % versions.Count];
                Assert.Equal(model.ToHashSet(), EntriesOf(map));
                Assert.Equal(model.SetItem(7L, "new").ToHashSet(), EntriesOf(map.Assoc(7L, "new")));
                Assert.Equal(model.Remove(8L).ToHashSet(), EntriesOf(map.Without(8L)));
            }
        },
        count: 100);

    [Fact]
    public void Every_version_of_a_set_keeps_matching_a_hash_set() => Steps.ForAll(
        steps =>
        {
            var versions = new List<(Set Set, HashSet<object> Model)> { (Set.Empty, []) };
            foreach (var (step, keys) in steps)
            {
                var (set, model) = versions[^1];
                versions.Add(step switch
                {
                    Step.Add => (keys.Aggregate(set, (grown, key) => grown.Conj(key)), [.. model, .. keys]),
                    Step.Remove => (keys.Aggregate(set, (shrunk, key) => shrunk.Without(key)), [.. model.Except(keys)]),
                    Step.AddAtOnce => ((Set)CollectionFunctions.Into(set, Vector.Of([.. keys])), [.. model, .. keys]),
                    _ => (CollectionFunctions.SetOf(Seqs.ToArray(set)), model),
                });
            }

            var probes = steps.SelectMany(step => step.Keys).ToHashSet();
            foreach (var (set, model) in versions)
            {
                Assert.Equal(model.Count, set.Count);
                Assert.True(model.SetEquals(set));
                Assert.True(probes.All(key => model.Contains(key) == set.Contains(key)));
                Assert.Equal(Equality.Hash(CollectionFunctions.SetOf([.. model.Reverse()])), Equality.Hash(set));
            }
        },
        count: 300);

    [Fact]
    public void Up_to_eight_entries_stay_in_the_order_they_came() => Gen.Select(Keys.Array[0, 8], Gen.Int[0, 7]).ForAll((drawn) =>
    {
        var keys = drawn.Item1.Distinct().ToList();
        var map = keys.Aggregate(Map.Empty, (grown, key) => grown.Assoc(key, null));
        var set = keys.Aggregate(Set.Empty, (grown, key) => grown.Conj(key));
        var removed = keys.ElementAtOrDefault(drawn.Item2);
        keys.Remove(removed);
        Assert.Equal(keys, Seqs.ToArray(MapFunctions.Keys(map.Without(removed))));
        Assert.Equal(keys, Seqs.ToArray(set.Without(removed)));
    });

    [Fact]
    public void One_header_zips_with_long_short_and_listed_rows()
    {
        var header = PersistentList.Of(Keyword.Intern("a"), Keyword.Intern("b"));
        Assert.Equal("{:a 1, :b 2}", Zipper.Zip(header, Vector.Of([1L, 2L, 3L])).ToString());
        Assert.Equal("{:a 4}", Zipper.Zip(header, Vector.Of([4L])).ToString());
        Assert.Equal("{:a 5, :b 6}", Zipper.Zip(header, PersistentList.Of(5L, 6L)).ToString());
    }

    [Fact]
    public void Nearby_coordinates_seldom_share_a_hash()
    {
        const int Side = 500;
        var hashes = Enumerable.Range(0, Side * Side).Select(i => Equality.Hash(new PairVector((long)(i / Side), (long)(i % Side)))).ToHashSet();
        Assert.InRange(hashes.Count, Side * Side * 0.99, Side * Side);
    }

    private static HashSet<KeyValuePair<object, object>> EntriesOf(IReadOnlyDictionary<object, object> map) => [.. map];

    private static Gen<(Step, object[])[]> StepsOver(Gen<object[]> keys) => Gen.Select(Gen.Enum<Step>(), keys).Array[1, 20];

    private sealed record Collider(int Id)
    {
        public override int GetHashCode() => Id % 3;
    }
}
