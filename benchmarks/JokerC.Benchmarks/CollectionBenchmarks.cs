using System.Collections.Immutable;
using BenchmarkDotNet.Configs;

namespace JokerC.Benchmarks;

/// <summary>Grows a persistent collection one item at a time and reads it back, beside .NET's immutable ones.</summary>
[MemoryDiagnoser]
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class CollectionBenchmarks
{
    private readonly object[] _keys = [.. Enumerable.Range(0, 10_000).Select(object (i) => (long)i * 7919)];

    [Benchmark(Baseline = true), BenchmarkCategory("Map")]
    public int ImmutableDictionary()
    {
        var map = _keys.Aggregate(ImmutableDictionary<object, object>.Empty, (all, key) => all.SetItem(key, key));
        return _keys.Count(map.ContainsKey);
    }

    [Benchmark, BenchmarkCategory("Map")]
    public int JokerMap()
    {
        var map = _keys.Aggregate(Map.Empty, (all, key) => all.Assoc(key, key));
        return _keys.Count(map.ContainsKey);
    }

    [Benchmark(Baseline = true), BenchmarkCategory("Vector")]
    public long ImmutableList()
    {
        var list = _keys.Aggregate(ImmutableList<object>.Empty, (all, key) => all.Add(key));
        return Enumerable.Range(0, list.Count).Sum(i => (long)list[i]);
    }

    [Benchmark, BenchmarkCategory("Vector")]
    public long JokerVector()
    {
        var vector = _keys.Aggregate(Vector.Empty, (all, key) => all.Conj(key));
        return Enumerable.Range(0, vector.Count).Sum(i => (long)vector[i]!);
    }
}
