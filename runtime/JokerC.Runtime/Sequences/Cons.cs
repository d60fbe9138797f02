namespace JokerC.Runtime.Sequences;

/// <summary>An item in front of a sequence that may still be lazy.</summary>
internal sealed class Cons(object? first, Seq rest, Map? meta = null) : Seq, ITyped
{
    public override object? First => first;

    public override Seq Rest => rest;

    public override Map? Meta => meta;

    public string TypeName => "ConsSeq";

    public override Seq Force() => this;

    public override object WithMeta(Map? meta) => new Cons(first, rest, meta);
}
