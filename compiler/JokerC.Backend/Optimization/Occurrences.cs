namespace JokerC.Backend.Optimization;

/// <summary>How a local is used.</summary>
internal sealed class Occurrence
{
    public int Count { get; set; }

    public int AsCallee { get; set; }

    /// <summary>Some use is inside a loop or function that the binding is outside of.</summary>
    public bool IsRepeated { get; set; }

    /// <summary>Some use is an item of a literal.</summary>
    public bool IsInLiteral { get; set; }

    public int BoundAtDepth { get; init; }
}

internal sealed class Occurrences
{
    private readonly Dictionary<Local, Occurrence> _locals = [];

    public static Dictionary<Local, Occurrence> In(Node code)
    {
        var occurrences = new Occurrences();
        occurrences.Visit(code, 0);
        return occurrences._locals;
    }

    private void Visit(Node node, int depth)
    {
        foreach (var local in FreeLocals.BoundBy(node))
        {
            _locals[local] = new Occurrence { BoundAtDepth = depth };
        }

        if (node is LocalRef use && _locals.TryGetValue(use.Local, out var used))
        {
            used.Count++;
            used.IsRepeated |= depth > used.BoundAtDepth;
        }
        else if (node is Call { Callee: LocalRef callee } && _locals.TryGetValue(callee.Local, out var called))
        {
            called.AsCallee++;
        }
        else if (node is CollectionLiteral or BuiltinCall && KnownCollections.IsSmallLiteral(node))
        {
            foreach (var item in ((Operation)node).Operands.OfType<LocalRef>())
            {
                _locals.GetValueOrDefault(item.Local)?.IsInLiteral = true;
            }
        }

        node.ForEachChild(child => Visit(child, node.Repeats(child) ? depth + 1 : depth));
    }
}
