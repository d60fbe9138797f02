namespace JokerC.Backend.Streams;

/// <summary>
/// Where a program keeps the records of a <c>json-seq</c> and only ever reads a few fields of them, it keeps a map of
/// just those. A record otherwise holds on to all its text.
/// </summary>
internal static class Projection
{
    private const int MostFields = 8;

    public static void Run(LoweredProgram program)
    {
        bool Has(Func<Node, bool> test) => program.AllCode.Any(code => code.Contains(test));
        bool IsOpen() => program.Reflects || program.IsLibrary || Has(node => node is Publish);
        if (!Has(RecordFlow.IsReader) || IsOpen() || RecordFlow.Follow(program) is not { } readers)
        {
            return;
        }

        Node Rewrite(Node node)
        {
            if (!readers.TryGetValue(node, out var usage) || !IsWorthwhile(usage))
            {
                return node.Map(Rewrite);
            }

            var build = new Build(node.Span);
            return build.Core("map", build.Function(record => Project(build, record, usage)), node);
        }

        program.RewriteAll(Rewrite);
    }

    private static bool IsWorthwhile(Usage usage) => usage is { IsKept: true, IsWhole: false } && usage.CountLeaves() <= MostFields;

    // A lookup in what is no map finds nothing, so of such a value only its truth is left to keep.
    private static Node Project(Build build, Node value, Usage usage)
    {
        if (usage.IsWhole)
        {
            return value;
        }

        Node FieldOf(object key, Usage field)
        {
            var lookup = build.Core("get", value, build.Value(key), build.Value(field.Fallback));
            return build.Let("field", lookup, found => Project(build, found, field));
        }

        Node[] entries = [.. usage.Fields.SelectMany(field => (Node[])[build.Value(field.Key), FieldOf(field.Key, field.Value)])];
        Node fields = entries.Length == 0 ? build.Value(Map.Empty) : new CollectionLiteral(build.Span, CollectionKind.Map, entries);
        return build.If(value, fields, build.Unless(build.IsNil(value), build.Value(false)));
    }
}
