namespace JokerC.Runtime.Collections;

/// <summary>A vector of two items in one object: map entries and coordinates are the commonest vectors.</summary>
internal sealed class PairVector(object? first, object? second) : Vector
{
    public object? First { get; } = first;

    public object? Second { get; } = second;

    public override int Count => 2;

    public override object? this[int index] => index == 0 ? First : Second;

    public override bool Equals(object? obj)
    {
        if (obj is not PairVector other)
        {
            return base.Equals(obj);
        }

        if (First is long x && Second is long y && other.First is long otherX && other.Second is long otherY)
        {
            return x == otherX && y == otherY;
        }

        StackGuard.Check();
        return Equality.Equal(First, other.First) && Equality.Equal(Second, other.Second);
    }

    public override int GetHashCode() => First is long x && Second is long y
        ? Hashing.Finish(Hashing.Append(Hashing.Append(Hashing.OrderedSeed, Hashing.OfInt(x)), Hashing.OfInt(y)))
        : base.GetHashCode();

    private protected override Vector Replace(int index, object? item) =>
        index == 0 ? new PairVector(item, Second) : new PairVector(First, item);
}
