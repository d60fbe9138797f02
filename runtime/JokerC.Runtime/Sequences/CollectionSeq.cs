namespace JokerC.Runtime.Sequences;

/// <summary>The members of a set, or the entries, keys or values of a map. Cells are made only for <c>first</c> and <c>rest</c>.</summary>
internal sealed class CollectionSeq(object source, CollectionSeq.Part part) : Seq, ITyped
{
    private CursorSeq? _cells;

    internal enum Part
    {
        Items,
        Keys,
        Values,
    }

    public int Count => source is Map map ? map.Count : ((Set)source).Count;

    public override object? First => Cells.First;

    public override Seq Rest => Cells.Rest;

    public string TypeName => (part, source) switch
    {
        (Part.Items, Map { TypeName: "HashMap" }) => "NodeSeq",
        (Part.Items, Map) => "ArrayMapSeq",
        (_, Map { TypeName: not "HashMap" }) => "ArraySeq",
        _ => "MappingSeq",
    };

    private CursorSeq Cells => _cells ??= new CursorSeq(DirectCursor());

    public override Seq? Force() => Count == 0 ? null : this;

    public override Cursor DirectCursor() => part switch
    {
        Part.Keys => ((Map)source).WalkKeys(),
        Part.Values => ((Map)source).WalkValues(),
        _ => Seqs.Walk(source),
    };
}
