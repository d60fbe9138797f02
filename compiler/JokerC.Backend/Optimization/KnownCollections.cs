namespace JokerC.Backend.Optimization;

/// <summary>Reads items out of constants, and out of literals of atoms that locals are bound to, at compile time.</summary>
internal sealed class KnownCollections
{
    private readonly Dictionary<Local, CollectionLiteral> _literals = [];

    public CollectionLiteral Add(Local local, CollectionLiteral literal) => _literals[local] = literal;

    public Node? Read(BuiltinCall call) => (call.CoreName, call.Operands) switch
    {
        ("nth", [var vector, Constant { Value: long index }, .. var fallback]) when Array.TrueForAll(fallback, NodeFacts.IsAtom) =>
            ReadItem(vector, index, fallback.FirstOrDefault()),
        ("first", [var vector]) => ReadItem(vector, 0, null),
        ("second", [var vector]) => ReadItem(vector, 1, null),
        ("get", [var map, Constant { Value: Keyword key }]) => ReadKey(map, key, new Constant(call.Span, null)),
        ("get", [var map, Constant { Value: Keyword key }, var fallback]) when fallback.IsAtom() => ReadKey(map, key, fallback),
        ("destructure-map__", [var map]) when map is CollectionLiteral or Constant { Value: Map or null } || LiteralOf(map) is not null => map,
        _ => null,
    };

    public Node? ReadKey(Node map, Keyword key, Node fallback)
    {
        if (map is Constant { Value: Map known })
        {
            return known.TryGet(key, out var value) ? Scalar(map, value) : fallback;
        }

        return LiteralOf(map) is { } literal && literal.ConstantKeys() is { } keys
            ? Array.IndexOf(keys, key) is var slot and >= 0 ? literal.Operands[(2 * slot) + 1] : fallback
            : null;
    }

    // A nested collection would be emitted a second time, and no longer be identical to the one inside.
    private static Constant? Scalar(Node from, object? item) => StaticTypes.Of(item) == StaticType.Other ? null : new Constant(from.Span, item);

    private CollectionLiteral? LiteralOf(Node node) => node is LocalRef use ? _literals.GetValueOrDefault(use.Local) : null;

    private Node? ReadItem(Node vector, long index, Node? fallback) => (vector, LiteralOf(vector)) switch
    {
        (Constant { Value: Vector known }, _) => index >= 0 && index < known.Count ? Scalar(vector, known[(int)index]) : fallback,
        (_, { Kind: CollectionKind.Vector } literal) => index >= 0 && index < literal.Operands.Length ? literal.Operands[index] : fallback,
        _ => null,
    };
}
