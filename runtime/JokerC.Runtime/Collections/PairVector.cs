namespace JokerC.Runtime.Collections;

/// <summary>A vector of two items in one object, as a map entry is.</summary>
internal sealed class PairVector(object? first, object? second) : Vector
{
    public object? First { get; } = first;

    public object? Second { get; } = second;

    public override int Count => 2;

    public override object? this[int index] => index == 0 ? First : Second;

    public override Tagged TaggedAt(int index) => Tagged.Of(index == 0 ? First : Second);

    private protected override Vector Replace(int index, object? item) =>
        index == 0 ? Pair(item, Second) : Pair(First, item);
}

/// <summary>A vector of two Ints with no boxes: coordinates are the commonest keys after names.</summary>
internal sealed class IntPair(long first, long second) : Vector
{
    public long First { get; } = first;

    public long Second { get; } = second;

    public override int Count => 2;

    public override object? this[int index] => Boxes.OfSmall(index == 0 ? First : Second);

    public override Tagged TaggedAt(int index) => Tagged.Of(index == 0 ? First : Second);

    public override bool Equals(object? obj) =>
        obj is IntPair other ? First == other.First && Second == other.Second : base.Equals(obj);

    public override int GetHashCode()
    {
        int hash = Hashing.Append(Hashing.OrderedSeed, Hashing.OfInt(First));
        return Hashing.Finish(Hashing.Append(hash, Hashing.OfInt(Second)));
    }

    private protected override Vector Replace(int index, object? item) => index == 0 ? Pair(item, this[1]) : Pair(this[0], item);
}
