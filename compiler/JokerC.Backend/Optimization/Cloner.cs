namespace JokerC.Backend.Optimization;

/// <summary>Copies code with new locals and jump targets, so that it can stand in a second place.</summary>
/// <param name="caller">The call that the copy replaces, which errors in it should still show as a frame.</param>
internal sealed class Cloner(SourceSpan? caller = null)
{
    private readonly Dictionary<Local, Local> _locals = [];
    private readonly Dictionary<JumpTarget, JumpTarget> _targets = [];

    /// <summary>Has the copy use a new local in place of one that the code does not bind.</summary>
    public Local Rename(Local local) => _locals[local] = new Local(local.Name) { IsMutable = local.IsMutable };

    public Node Clone(Node node) => Clone(node, caller);

    private static SourceSpan CalledFrom(SourceSpan span, SourceSpan call) => span with { Caller = span.Caller is null ? call : CalledFrom(span.Caller, call) };

    private Node Clone(Node node, SourceSpan? call)
    {
        var renamed = node switch
        {
            LocalRef use => use with { Local = Renamed(use.Local) },
            Assign assign => assign with { Local = Renamed(assign.Local) },
            Let let => let with { Local = Rename(let.Local) },
            Declare declare => declare with { Local = Rename(declare.Local) },
            ForEach each => each with { Local = Rename(each.Local) },
            Swap swap => swap with { Local = Rename(swap.Local) },
            Catch clause => clause with { Error = Rename(clause.Error) },
            Arity arity => arity with { Parameters = Array.ConvertAll(arity.Parameters, Rename) },
            Lambda { Self: { } self } function => function with { Self = Rename(self) },
            LetFn group => group with { Locals = Array.ConvertAll(group.Locals, Rename) },
            Loop loop => loop with { Variables = Array.ConvertAll(loop.Variables, Rename), Target = _targets[loop.Target] = new JumpTarget() },
            Block block => block with { Target = _targets[block.Target] = new JumpTarget() },
            Recur recur => recur with { Target = _targets.GetValueOrDefault(recur.Target, recur.Target) },
            Break exit => exit with { Target = _targets.GetValueOrDefault(exit.Target, exit.Target) },
            _ => node,
        };

        // A function's body runs in a frame of its own, after the inlined call may have returned.
        var placed = call is null ? renamed : renamed with { Span = CalledFrom(node.Span, call) };
        return placed.Map(child => Clone(child, node is Lambda ? null : call));
    }

    private Local Renamed(Local local) => _locals.GetValueOrDefault(local, local);
}
