using JokerC.Backend.Typing;

namespace JokerC.Backend.Optimization;

/// <summary>Reads items out of constants and of literals of atoms at compile time, and makes changes to such literals.</summary>
internal sealed class KnownCollections
{
    private const int LargestLiteral = 32;

    private readonly Dictionary<Local, Operation> _literals = [];

    /// <summary>A literal that cannot fail, or a call such as <c>(vector a b)</c>.</summary>
    public static bool IsSmallLiteral(Node node) => node is Operation { Operands.Length: <= LargestLiteral }
        && (node is CollectionLiteral literal
            ? literal.HasNoDuplicates()
            : node is BuiltinCall call && call.Facts.Is(Facts.Gathers));

    public Operation Add(Local local, Operation literal) => _literals[local] = literal;

    public Node? Read(BuiltinCall call) => (call.CoreName, call.Operands) switch
    {
        ("nth", [var items, Constant { Value: long index }, .. var fallback]) when Array.TrueForAll(fallback, NodeFacts.IsAtom) =>
            ReadItem(items, index, fallback.FirstOrDefault()),
        (_, [var items]) when call.Facts.At(0).Position is >= 0 and var index => ReadItem(items, index, null),
        ("get" or "field__", [var map, Constant { Value: Keyword key }]) => ReadKey(map, key, new Constant(call.Span, null)),
        ("get" or "field__", [var map, Constant { Value: Keyword key }, var fallback]) when fallback.IsAtom() =>
            ReadKey(map, key, fallback),
        ("assoc", [var coll, Constant key, var value]) when LiteralOf(coll) is CollectionLiteral literal =>
            Replace(literal, key.Value, value),
        ("destructure-map__", [var map])
            when (LiteralOf(map) ?? map) is CollectionLiteral or Constant { Value: Map or null } => map,
        ("get-in" or "assoc-in" or "update-in", [var map, LocalRef path, .. var rest])
            when LiteralOf(path) is CollectionLiteral { Kind: CollectionKind.Vector } keys =>
            call with { Operands = [map, keys, .. rest] },
        _ => null,
    };

    public Node? IsPair(Node value) => LiteralOf(value) is CollectionLiteral literal
        ? new Constant(value.Span, literal is { Kind: CollectionKind.Vector, Operands.Length: 2 })
        : null;

    /// <summary>Where a literal has the value for a key, or -1.</summary>
    public static int PositionIn(CollectionLiteral literal, object? key) => (literal.Kind, key) switch
    {
        (CollectionKind.Vector, long index) when index >= 0 && index < literal.Operands.Length => (int)index,
        (CollectionKind.Map, Keyword) when Array.IndexOf(literal.ConstantKeys() ?? [], key) is >= 0 and var slot => (2 * slot) + 1,
        _ => -1,
    };

    // A nested collection would be emitted a second time, and no longer be identical to the one inside.
    private static Constant? Scalar(Node from, object? item) =>
        (ValueTypes.KindOf(item) & Kinds.Scalar) == 0 ? null : new Constant(from.Span, item);

    private static Node? Replace(CollectionLiteral literal, object? key, Node value)
    {
        var position = PositionIn(literal, key);
        return position < 0 ? null : new Build(value.Span).Let("value", value, atom =>
            literal with { Operands = [.. literal.Operands[..position], atom, .. literal.Operands[(position + 1)..]] });
    }

    private Operation? LiteralOf(Node node) => node is LocalRef use ? _literals.GetValueOrDefault(use.Local)
        : IsSmallLiteral(node) && Array.TrueForAll(((Operation)node).Operands, NodeFacts.IsAtom) ? (Operation)node
        : null;

    private Node? ReadKey(Node map, Keyword key, Node fallback)
    {
        if (map is Constant { Value: Map known })
        {
            return known.TryGet(key, out var value) ? Scalar(map, value) : fallback;
        }

        return LiteralOf(map) is CollectionLiteral { Kind: CollectionKind.Map } literal
            ? PositionIn(literal, key) is >= 0 and var position ? literal.Operands[position] : fallback
            : null;
    }

    private Node? ReadItem(Node items, long index, Node? fallback) => (items, LiteralOf(items)) switch
    {
        (Constant { Value: Vector known }, _) => index >= 0 && index < known.Count ? Scalar(items, known[(int)index]) : fallback,
        (_, { } literal and not CollectionLiteral { Kind: not CollectionKind.Vector }) =>
            index >= 0 && index < literal.Operands.Length ? literal.Operands[index] : fallback,
        _ => null,
    };
}
