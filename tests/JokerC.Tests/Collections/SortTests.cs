using System.Text;
using CsCheck;
using JokerC.Stdlib.Core.Sorting;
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

    [Fact]
    public void Short_and_long_plain_strings_sort_stably() =>
        AssertStable(AnyOf("a", "b", "ÿ", "aaaaaaa").Array[0, 5].Select(parts => string.Concat(parts)), StringComparer.Ordinal);

    [Fact]
    public void Vectors_sort_stably_position_by_position() => AssertStable(
        Gen.Select(AnyOf("x", "y", "a longer text"), Gen.Long[-3, 3], Gen.Long).Select(parts => Vector.Of([parts.Item1, parts.Item2, parts.Item3])),
        Comparer<Vector>.Create((a, b) => Ordering.Compare(a, b)));

    [Fact]
    public void Keys_of_several_kinds_sort_stably() =>
        AssertStable(Gen.OneOf(Gen.Long[-5, 5].Select(object (n) => n), AnyOf<object>(0.5, -2.0, null)), Comparer<object>.Create(Ordering.Compare));

    private static Gen<T> AnyOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    private static void AssertStable<T>(Gen<T> keys, IComparer<T> order) => Gen.OneOf(keys.Array[1, 200], keys.Array[1000, 3000]).ForAll(
        drawn =>
        {
            var positions = Enumerable.Range(0, drawn.Length).ToList();
            var sorted = Sorter.Sort([.. positions.Cast<object>()], [.. drawn.Cast<object>()], null);
            var expected = positions.OrderBy(i => drawn[i], order).ToList();

            // A long sort finds its first few items apart from the rest.
            Assert.Equal(expected[0], sorted.First);
            Assert.Equal(expected, sorted.Cast<int>());
            Assert.Equal(expected.Skip(1), sorted.Rest.Cast<int>());
        },
        count: 60);
}
