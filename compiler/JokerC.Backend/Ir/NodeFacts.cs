namespace JokerC.Backend.Ir;

/// <summary>Questions that several passes ask of a node.</summary>
internal static class NodeFacts
{
    /// <summary>Costs nothing, does nothing, and gives the same value wherever it is in scope.</summary>
    public static bool IsAtom(this Node node) =>
        node is Constant or LocalRef { Local.IsMutable: false } or BuiltinRef { Builtin.IsFunction: true } or FunctionRef;

    /// <summary>Can neither throw nor be observed, so it may be dropped when its value is not used.</summary>
    public static bool IsPure(this Node node) => node switch
    {
        Constant or LocalRef or BuiltinRef or FunctionRef or FieldRef or Lambda => true,
        CollectionLiteral literal => literal.HasNoDuplicates() && Array.TrueForAll(literal.Operands, IsPure),
        RestArguments or Primitive { Kind: PrimitiveKind.IsNil } or KeywordLookup => Array.TrueForAll(((Operation)node).Operands, IsPure),
        BuiltinCall { CoreName: "get", Operands: [_, Constant { Value: Keyword }, ..] } call => Array.TrueForAll(call.Operands, IsPure),
        _ => false,
    };

    /// <summary>A vector, or a map whose keys are distinct constants.</summary>
    public static bool HasNoDuplicates(this CollectionLiteral literal) => literal.Kind == CollectionKind.Vector || literal.ConstantKeys() is not null;

    public static object?[]? ConstantKeys(this CollectionLiteral literal)
    {
        if (literal.Kind != CollectionKind.Map)
        {
            return null;
        }

        var keys = new object?[literal.Operands.Length / 2];
        var distinct = new SetBuilder();
        for (var i = 0; i < keys.Length; i++)
        {
            if (literal.Operands[2 * i] is not Constant key || !distinct.Add(keys[i] = key.Value))
            {
                return null;
            }
        }

        return keys;
    }

    public static int Size(this Node node)
    {
        var size = 0;
        node.Walk(_ => size++);
        return size;
    }

    public static bool Contains(this Node node, Func<Node, bool> matches)
    {
        var found = false;
        node.Walk(inner => found = found || matches(inner));
        return found;
    }

    /// <summary>The arguments of a call as the parameters of <paramref name="arity"/> take them.</summary>
    public static Node[] Fit(this Arity arity, Node[] arguments, SourceSpan at) => !arity.IsVariadic ? arguments
        : [.. arguments[..arity.Required], arguments.Length == arity.Required ? new Constant(at, null) : new RestArguments(at, arguments[arity.Required..])];
}
