namespace JokerC.Runtime.Sequences;

/// <summary>A sequence that is all there and knows its length.</summary>
internal abstract class CountedSeq : Seq
{
    public abstract int Count { get; }

    public sealed override Seq? Force() => Count == 0 ? null : this;

    /// <summary>All but the first <paramref name="count"/> items, which must be fewer than there are.</summary>
    public abstract CountedSeq Skip(int count);
}
