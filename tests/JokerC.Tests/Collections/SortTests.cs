using System.Text;
using CsCheck;
using JokerC.Stdlib.Core;
using JokerC.Tests.Support;

namespace JokerC.Tests.Collections;

public class SortTests
{
    [Fact]
    public void Ints_sort_stably() => AssertStable(Gen.OneOf(Gen.Long[-5, 5], Gen.Long), Comparer<long>.Default);

    [Fact]
    public void Doubles_sort_stably_with_both_zeros_equal() =>
        AssertStable(Gen.OneOf(AnyOf(0.0, -0.0, double.PositiveInfinity, double.NegativeInfinity), Gen.Double[-1e9, 1e9]), Comparer<double>.Default);

    [Fact]
    public void Strings_sort_stably_by_their_bytes() => AssertStable(
        AnyOf("a", "b", "é", "\uFF5E", "😀").Array[0, 4].Select(parts => string.Concat(parts)),
        Comparer<string>.Create((a, b) => Encoding.UTF8.GetBytes(a).AsSpan().SequenceCompareTo(Encoding.UTF8.GetBytes(b))));

    private static Gen<T> AnyOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    private static void AssertStable<T>(Gen<T> keys, IComparer<T> order) => keys.Array[1, 200].ForAll(
        drawn =>
        {
            var positions = Enumerable.Range(0, drawn.Length).ToList();
            var sorted = Sorter.Sort([.. positions.Cast<object>()], [.. drawn.Cast<object>()], null);
            Assert.Equal(positions.OrderBy(i => drawn[i], order), sorted.Cast<int>());
        },
        count: 200);
}
