namespace JokerC.Backend.Fusion;

/// <summary>The steps of a walk over a collection, for a position that the loop keeps.</summary>
internal sealed record Walks(Build Build, Node Source, Node Start, Node End)
{
    public static Node Open(Build build, Node items, Func<Walks, Node> body) =>
        build.Let("coll", items, coll =>
        build.Let("start", build.Primitive(PrimitiveKind.WalkStart, coll), start =>
        build.Let("source", build.Primitive(PrimitiveKind.Walk, coll), source =>
        build.Let("end", build.Primitive(PrimitiveKind.WalkEnd, source), end =>
        body(new Walks(build, source, start, end))))));

    /// <summary>Turns each <see cref="ForEach"/> that is left into a plain loop.</summary>
    public static Node Lower(Node node)
    {
        if (node.Map(Lower) is var lowered && lowered is not ForEach each)
        {
            return lowered;
        }

        // loop at = start: while there is an item, run the body on it; again with the position after
        var build = new Build(each.Span);
        return Open(build, each.Items, walk => build.Repeat(walk.Start, (at, again) => build.When(
            walk.HasItem(at),
            build.Do(new Let(each.Span, each.Local, walk.Item(at), each.Body), again(walk.After(at))))));
    }

    public Node HasItem(Node at) => Build.Primitive(PrimitiveKind.HasItem, Source, at, End);

    public Node Item(Node at) => Build.Primitive(PrimitiveKind.Item, Source, at, End);

    public Node After(Node at) => Build.Primitive(PrimitiveKind.After, Source, at);
}
