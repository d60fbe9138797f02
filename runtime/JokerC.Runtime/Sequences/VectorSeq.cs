namespace JokerC.Runtime.Sequences;

/// <summary>The items of a vector from an index within it to its end.</summary>
internal sealed class VectorSeq(Vector vector, int start, Map? meta = null) : CountedSeq, ITyped
{
    public Vector Vector => vector;

    public int Start => start;

    public override int Count => vector.Count - start;

    public override object? First => vector[start];

    public override Seq Rest => Count > 1 ? Skip(1) : PersistentList.Empty;

    public override Map? Meta => meta;

    public string TypeName => "VectorSeq";

    public override CountedSeq Skip(int count) => new VectorSeq(vector, start + count);

    public override object WithMeta(Map? meta) => new VectorSeq(vector, start, meta);

    public override Cursor DirectCursor() => vector.Walk(start);
}

/// <summary>The first <paramref name="length"/> items of a vector, backwards.</summary>
internal sealed class ReversedVectorSeq(Vector vector, int length, Map? meta = null) : CountedSeq, ITyped
{
    public override int Count => length;

    public override object? First => length == 0 ? null : vector[length - 1];

    public override Seq Rest => length > 1 ? Skip(1) : PersistentList.Empty;

    public override Map? Meta => meta;

    public string TypeName => "VectorRSeq";

    public override CountedSeq Skip(int count) => new ReversedVectorSeq(vector, length - count);

    public override object WithMeta(Map? meta) => new ReversedVectorSeq(vector, length, meta);
}
