using JokerC.Frontend.Sources;

namespace JokerC.Frontend.Ir;

/// <summary>An expression of the IR. Nodes are immutable; a pass makes a new tree that shares what it left alone.</summary>
internal abstract record Node(SourceSpan Span)
{
    /// <summary>What the value may be. <see cref="StaticType.Any"/> until types are inferred.</summary>
    public StaticType Type { get; init; } = StaticType.Any;

    /// <summary>How <see cref="IrPrinter"/> names this node.</summary>
    public abstract string Label { get; }

    /// <summary>This node with each child rewritten, in the order of evaluation; itself if no child changed.</summary>
    public virtual Node Map(Func<Node, Node> rewrite) => this;

    public void ForEachChild(Action<Node> visit) => Map(child =>
    {
        visit(child);
        return child;
    });

    /// <summary>Visits this node and all below it, parents first.</summary>
    public void Walk(Action<Node> visit)
    {
        Func<Node, Node>? step = null;
        step = node =>
        {
            visit(node);
            return node.Map(step!);
        };
        step(this);
    }

    public sealed override string ToString() => IrPrinter.Print(this);

    /// <summary>Rewrites each node; gives the same array if none changed.</summary>
    protected static Node[] MapAll(Node[] nodes, Func<Node, Node> rewrite)
    {
        var result = nodes;
        for (var i = 0; i < nodes.Length; i++)
        {
            var rewritten = rewrite(nodes[i]);
            if (!Same(rewritten, nodes[i]))
            {
                result = result == nodes ? [.. nodes] : result;
                result[i] = rewritten;
            }
        }

        return result;
    }

    // Records compare by value, which would walk whole subtrees.
    protected static bool Same(Node? a, Node? b) => ReferenceEquals(a, b);
}

/// <summary>A parameter or local variable, told apart by identity.</summary>
internal sealed class Local(string name)
{
    public string Name => name;

    /// <summary>Set on the accumulators that fusion makes. A closure never captures one.</summary>
    public bool IsMutable { get; init; }
}

/// <summary>Ties a jump to its target.</summary>
internal sealed class JumpTarget;
