namespace JokerC.Frontend.Ir;

/// <summary>A node of a later phase that introduces a local.</summary>
internal interface IBindsLocal
{
    Local Local { get; }
}

internal static class FreeLocals
{
    /// <summary>The locals that an expression uses but does not bind, in order of first use.</summary>
    public static List<Local> Of(Node root)
    {
        HashSet<Local> accounted = [];
        List<Local> free = [];
        root.Walk(node =>
        {
            accounted.UnionWith(BoundBy(node));
            if (node is LocalRef use && accounted.Add(use.Local))
            {
                free.Add(use.Local);
            }
        });
        return free;
    }

    /// <summary>The locals that this node itself introduces.</summary>
    public static Local[] BoundBy(Node node) => node switch
    {
        Let let => [let.Local],
        Loop loop => loop.Variables,
        Arity arity => arity.Parameters,
        Lambda { Self: { } self } => [self],
        LetFn group => group.Locals,
        Catch clause => [clause.Error],
        IBindsLocal binder => [binder.Local],
        _ => [],
    };
}
