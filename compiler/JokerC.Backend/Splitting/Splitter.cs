using JokerC.Backend.Optimization;

namespace JokerC.Backend.Splitting;

/// <summary>In nodes. Tests make them tiny, so that ordinary programs are split too.</summary>
internal sealed record SplitSizes(int LargestWhole = 4000, int Part = 600, int SmallestPart = 40);

/// <summary>
/// Moves parts of very large code into functions of their own. A .NET method has hard limits, the JIT stops optimising
/// long before them, and its time and that of the passes grows faster than a method's size.
/// </summary>
internal sealed class Splitter(LoweredProgram program, SplitSizes sizes)
{
    public static void Run(LoweredProgram program, SplitSizes sizes)
    {
        var splitter = new Splitter(program, sizes);
        program.RewriteAll(code => WeightOf(code) > sizes.LargestWhole ? splitter.Shrink(code).Node : code);
    }

    private static int WeightOf(Node code)
    {
        var weight = 0;
        code.Walk(node => weight += Footprint.WeightOf(node));
        return weight;
    }

    private static Node[] NodesOf(IEnumerable<Piece> pieces) => [.. pieces.Select(piece => piece.Node)];

    private static Piece Combine(Node node, IEnumerable<Piece> children)
    {
        var footprint = new Footprint();
        foreach (var child in children)
        {
            footprint.Absorb(child.Footprint);
        }

        footprint.Enclose(node);
        return new Piece(node, footprint);
    }

    private static Piece Sequence(Piece[] statements) => Combine(new Do(statements[0].Node.Span, NodesOf(statements)), statements);

    private static Piece VectorOf(Piece[] items)
    {
        var (span, nodes) = (items[0].Node.Span, NodesOf(items));
        return Array.TrueForAll(nodes, node => node is Constant)
            ? Combine(new Constant(span, Vector.Of(Array.ConvertAll(nodes, node => ((Constant)node).Value))), [])
            : Combine(new CollectionLiteral(span, CollectionKind.Vector, nodes), items);
    }

    /// <summary>Works from the leaves up, so each child is already small, or cannot be made so.</summary>
    private Piece Shrink(Node node)
    {
        List<Piece> children = [];
        node.ForEachChild(child => children.Add(Shrink(child)));
        if (children.Sum(child => child.Footprint.Size) > sizes.Part)
        {
            if (Regroup(node, [.. children]) is { } regrouped)
            {
                return regrouped;
            }

            MoveLargest(children);
        }

        var position = 0;
        return Combine(node.Map(_ => children[position++].Node), children);
    }

    /// <summary>Shrinks a node that is large for the number of its children; null for any other.</summary>
    private Piece? Regroup(Node node, Piece[] children)
    {
        var build = new Build(node.Span);
        Piece Apply(Piece function, Piece[] arguments)
        {
            var all = Join(node.Span, CollectionKind.Vector, arguments);
            return Combine(build.Core("apply", function.Node, all.Node), [function, all]);
        }

        return node switch
        {
            _ when children.Length <= Callable.MaxDirectArguments + 1 => null,
            Do => Sequence([.. MoveRuns(children[..^1], Sequence), Move(children[^1])]),
            _ when children.Length < sizes.SmallestPart => null,
            CollectionLiteral literal => Join(node.Span, literal.Kind, children),
            RestArguments when Join(node.Span, CollectionKind.Vector, children) is var all =>
                Combine(build.Core("seq", all.Node), [all]),
            BuiltinCall call => Apply(Combine(call.Callee, []), children),
            Call => Apply(children[0], children[1..]),
            _ => null,
        };
    }

    private Piece Join(SourceSpan at, CollectionKind kind, Piece[] items)
    {
        var runs = MoveRuns(items, VectorOf);
        return Combine(new JoinedLiteral(at, kind, NodesOf(runs)), runs);
    }

    /// <summary>Groups neighbours into runs of about a part's size, and moves each run that can be moved.</summary>
    private List<Piece> MoveRuns(Piece[] pieces, Func<Piece[], Piece> group)
    {
        List<Piece> runs = [];
        for (int start = 0, end = 0; start < pieces.Length; start = end)
        {
            var size = pieces[end++].Footprint.Size;
            while (end < pieces.Length && (size += pieces[end].Footprint.Size) <= sizes.Part)
            {
                end++;
            }

            runs.Add(Move(group(pieces[start..end])));
        }

        return runs;
    }

    private void MoveLargest(List<Piece> children)
    {
        var size = children.Sum(child => child.Footprint.Size);
        foreach (var i in Enumerable.Range(0, children.Count).OrderByDescending(i => children[i].Footprint.Size).ToArray())
        {
            size -= children[i].Footprint.Size;
            children[i] = Move(children[i]);
            size += children[i].Footprint.Size;
            if (size <= sizes.Part)
            {
                return;
            }
        }
    }

    /// <summary>A call of a new function that runs the piece, or the piece itself if it must stay or is not worth a call.</summary>
    private Piece Move(Piece piece)
    {
        var (node, footprint) = piece;
        if (!footprint.CanMove || footprint.Size < sizes.SmallestPart + footprint.LocalCount || node is Lambda or Arity or Catch)
        {
            return piece;
        }

        var (at, passed) = (node.Span, FreeLocals.Of(node).ToArray());
        var (space, name) = Names.Split(at.Function);
        var code = new Lambda(at, at.Function, null, [new Arity(at, passed, false, node)]);
        var part = new GlobalFunction(space ?? "user", name) { IsPart = true, Code = (Lambda)new Cloner().Clone(code) };
        program.Functions.Add(part);
        footprint.Size = 1 + passed.Length;
        return new Piece(new FunctionCall(at, part, 0, [.. passed.Select(local => new LocalRef(at, local))]), footprint);
    }

    private readonly record struct Piece(Node Node, Footprint Footprint);
}
