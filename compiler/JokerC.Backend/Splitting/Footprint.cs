namespace JokerC.Backend.Splitting;

/// <summary>How large some code is, and what it needs from the code around it.</summary>
internal sealed class Footprint
{
    // Passing more at every call of a part would make the output grow faster than the program.
    private const int MostPassedLocals = 250;

    // A handler takes about as much IL as this many nodes.
    private const int HandlerWeight = 8;

    // Fusion expects to find the leaves of a step of a for inside its function.
    private static readonly object LeafOfFor = new();

    private HashSet<object>? _locals;

    // The jump targets, mutable locals and walks outside the code, which another method could not reach.
    private HashSet<object>? _ties;

    public int Size { get; set; }

    public bool CanMove => _ties is not { Count: > 0 } && LocalCount <= MostPassedLocals;

    /// <summary>How many locals it reads and does not bind.</summary>
    public int LocalCount => _locals?.Count ?? 0;

    public static int WeightOf(Node node) => node is Try or Catch ? HandlerWeight : 1;

    /// <summary>Takes in a neighbour or a child, which must not be used afterwards.</summary>
    public void Absorb(Footprint other)
    {
        Size += other.Size;
        _locals = Union(_locals, other._locals);
        _ties = Union(_ties, other._ties);
    }

    /// <summary>Turns the footprint of a node's children into that of the node.</summary>
    public void Enclose(Node node)
    {
        Size += WeightOf(node);
        if (node is LocalRef { Local: { IsMutable: false } local })
        {
            (_locals ??= []).Add(local);
        }
        else if (TieMadeBy(node) is { } made)
        {
            (_ties ??= []).Add(made);
        }
        else if (TieEndedBy(node) is { } ended)
        {
            _ties?.Remove(ended);
        }

        foreach (var bound in FreeLocals.BoundBy(node))
        {
            _locals?.Remove(bound);
            _ties?.Remove(bound);
        }
    }

    private static object? TieMadeBy(Node node) => node switch
    {
        LocalRef mutable => mutable.Local,
        Assign assign => assign.Local,
        Primitive { Kind: PrimitiveKind.WalkEnd or PrimitiveKind.HasItem or PrimitiveKind.Item or PrimitiveKind.After } step =>
            ((LocalRef)step.Operands[0]).Local,
        Recur recur => recur.Target,
        Break exit => exit.Target,
        BuiltinCall { CoreName: "for-item__" or "for-skip__" or "for-stop__" } => LeafOfFor,
        _ => null,
    };

    private static object? TieEndedBy(Node node) => node switch
    {
        Loop loop => loop.Target,
        Block block => block.Target,
        Lambda => LeafOfFor,
        _ => null,
    };

    // The smaller goes into the larger, so that a deep tree does not take quadratic time.
    private static HashSet<object>? Union(HashSet<object>? first, HashSet<object>? second)
    {
        if (first is null || second is null)
        {
            return first ?? second;
        }

        var (larger, smaller) = first.Count >= second.Count ? (first, second) : (second, first);
        larger.UnionWith(smaller);
        return larger;
    }
}
