using CsCheck;
using JokerC.Tests.Support;

namespace JokerC.Tests.Collections;

public class VectorTests
{
    private enum Step
    {
        Conj,
        Pop,
        Assoc,
        Extend,
        Annotate,
    }

    // Runs are long enough to cross the sizes at which the representation changes: 16, 32 and 1056.
    private static Gen<(Step Step, int Size)[]> Steps => Gen.Select(Gen.Enum<Step>(), Gen.OneOf(Gen.Int[0, 40], Gen.Int[0, 1200])).Array[1, 25];

    [Fact]
    public void Every_version_of_a_vector_keeps_matching_a_list() => Steps.ForAll(
        steps =>
        {
            var versions = new List<(Vector Vector, object[] Model)> { (Vector.Empty, []) };
            foreach (var (step, size) in steps)
            {
                // Now and then an older version is changed again, to catch a write into shared nodes.
                var (vector, model) = versions[size % 5 == 0 ? size % versions.Count : ^1];
                versions.Add(Apply(step, size, vector, [.. model], versions.Count * 10_000L));
            }

            versions.ForEach(version => AssertHolds(version.Model, version.Vector));
        },
        count: 300);

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(33)]
    [InlineData(1056)]
    [InlineData(1057)]
    [InlineData(32_801)]
    public void A_vector_made_from_an_array_pops_down_to_nothing(int size)
    {
        var items = Enumerable.Range(0, size).Select(i => (object)(long)i).ToArray();
        var vector = Vector.Of([.. items]);
        AssertHolds(items, vector);
        for (int count = size; count > 0; count--)
        {
            Assert.Equal(items[count - 1], vector[count - 1]);
            vector = vector.Pop();
        }

        Assert.Throws<JokerException>(vector.Pop);
    }

    [Fact]
    public void Metadata_survives_every_change_of_representation()
    {
        var meta = Map.Of("m", 1L);
        var vector = (Vector)Vector.Of([1L, 2L]).WithMeta(meta);
        for (int i = 0; i < 100; i++)
        {
            vector = vector.Conj(null).Conj(null).Assoc(0, null).Pop();
            Assert.Same(meta, vector.Meta);
        }
    }

    private static (Vector, object[]) Apply(Step step, int size, Vector vector, List<object> model, long stamp)
    {
        var fresh = Enumerable.Range(0, size).Select(i => (object)(stamp + i)).ToList();
        switch (step)
        {
            case Step.Conj:
                vector = fresh.Aggregate(vector, (grown, item) => grown.Conj(item));
                model.AddRange(fresh);
                break;
            case Step.Pop:
                for (int i = 0; i < size && model.Count > 0; i++)
                {
                    vector = vector.Pop();
                    model.RemoveAt(model.Count - 1);
                }

                break;
            case Step.Assoc when model.Count > 0:
                vector = vector.Assoc(size % model.Count, stamp);
                model[size % model.Count] = stamp;
                break;
            case Step.Extend:
                var builder = new VectorBuilder(vector);
                fresh.ForEach(builder.Add);
                vector = builder.Build();
                model.AddRange(fresh);
                break;
            case Step.Annotate:
                vector = (Vector)vector.WithMeta(Map.Empty);
                break;
        }

        return (vector, [.. model]);
    }

    private static void AssertHolds(object[] model, Vector vector)
    {
        Assert.True(model.SequenceEqual(vector), "walking");
        Assert.True(model.SequenceEqual(vector.ToArray()), "copying");
        Assert.True(model.SequenceEqual(Enumerable.Range(0, vector.Count).Select(i => vector[i])), "indexing");
        var list = PersistentList.Of(model.AsSpan());
        Assert.True(Equality.Equal(vector, list) && Equality.Equal(list, vector));
        Assert.Equal(Equality.Hash(list), Equality.Hash(vector));
    }
}
