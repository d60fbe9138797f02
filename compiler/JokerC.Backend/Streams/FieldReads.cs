namespace JokerC.Backend.Streams;

/// <summary>Finds the work that only looks up fields of its record. It can be lent a view of the input instead.</summary>
internal sealed class FieldReads
{
    private readonly HashSet<Local> _records;

    private FieldReads(Local record) => _records = [record];

    /// <summary>Tells each <c>ahead__</c> whose work is of that sort.</summary>
    public static Node Mark(Node node)
    {
        var marked = node.Map(Mark);
        if (marked is not BuiltinCall { CoreName: "ahead__", Operands: [var work, var reads, _, var stream] } call)
        {
            return marked;
        }

        return call with { Operands = [work, reads, new Constant(call.Span, OnlyLooksUp(work)), stream] };
    }

    private static bool OnlyLooksUp(Node work) =>
        work is Lambda { Arities: [{ Parameters: [var record] } arity] } && !new FieldReads(record).MayKeepRecord(arity.Body);

    private bool MayKeepRecord(Node node)
    {
        if (node is Let let && IsRecord(let.Value))
        {
            _records.Add(let.Local);
            return MayKeepRecord(let.Body);
        }

        return node switch
        {
            LocalRef use => _records.Contains(use.Local),
            // A function may be called after the next record is read.
            Lambda or LetFn => node.Contains(inner => inner is LocalRef use && _records.Contains(use.Local)),
            _ => (OthersOfLookup(node) ?? ChildrenOf(node)).Any(MayKeepRecord),
        };
    }

    private static Node[] ChildrenOf(Node node)
    {
        List<Node> children = [];
        node.ForEachChild(children.Add);
        return [.. children];
    }

    /// <summary>The record, or something that refers to it.</summary>
    private bool IsRecord(Node node) => node switch
    {
        LocalRef use => _records.Contains(use.Local),
        BuiltinCall { CoreName: "destructure-map__", Operands: [var source] } => IsRecord(source),
        BuiltinCall { CoreName: "zipmap", Operands: [var keys, var values] } => IsRecord(values) && !MayKeepRecord(keys),
        _ => false,
    };

    /// <summary>The other operands of a lookup in the record; null for any other node.</summary>
    private Node[]? OthersOfLookup(Node node) => node switch
    {
        BuiltinCall { CoreName: "get" or "field__" or "nth" or "contains?" or "count" or "first" or "second" } call
            when call.Operands is [var coll, .. var others] && IsRecord(coll) => others,
        Call call when IsRecord(call.Callee) => call.Arguments,
        If choice when IsRecord(choice.Test) => [choice.Then, choice.Else],
        Primitive { Kind: PrimitiveKind.IsNil } test when IsRecord(test.Operands[0]) => [],
        _ => null,
    };
}
