namespace JokerC.Backend.Optimization;

/// <summary>Finds the loops that walk a sequence with <c>first</c> and <c>rest</c>, and lets them release each cell that they pass.</summary>
internal static class SteppingLoops
{
    /// <summary>The variable and its tails are only peeked at, or carried into the next round in the same place.</summary>
    public static bool OnlySteps(Loop loop, int slot)
    {
        HashSet<Local> tails = [loop.Variables[slot]];
        var (steps, escapes) = (false, false);

        // A function that forwards a later argument, such as drop, is lazy: its result still needs the cell that it was given.
        Node? Source(Node node) =>
            node is BuiltinCall { Operands: [var first, ..] } call && call.Facts.Has(0, Role.Forwarded) ? first : null;
        bool IsTail(Node node) => node is LocalRef read ? tails.Contains(read.Local) : Source(node) is { } source && IsTail(source);
        void Visit(Node node, bool mayBeTail, bool isInFunction)
        {
            if (IsTail(node))
            {
                escapes |= !mayBeTail || isInFunction;
                steps |= node is not LocalRef;
                mayBeTail = true;
            }

            if (node is Let let && IsTail(let.Value))
            {
                tails.Add(let.Local);
            }

            var position = 0;
            node.ForEachChild(child =>
            {
                var isFirst = position++ == 0;
                var allowsTail = node switch
                {
                    Let or If or Primitive { Kind: PrimitiveKind.IsNil } => isFirst,
                    Recur recur => recur.Target == loop.Target && position - 1 == slot,
                    BuiltinCall call => isFirst && (call.Facts.Has(0, Role.Peeked) || (mayBeTail && Source(call) is not null)),
                    _ => false,
                };
                Visit(child, allowsTail, isInFunction || node is Lambda);
            });
        }

        Visit(loop.Body, mayBeTail: false, isInFunction: false);
        return steps && !escapes;
    }

    public static Node AddReleases(Node node)
    {
        if (node is not Loop loop || Enumerable.Range(0, loop.Variables.Length).Where(slot => OnlySteps(loop, slot)).ToArray() is not [_, ..] slots)
        {
            return node.Map(AddReleases);
        }

        Node Release(Node inner) => inner is Recur recur && recur.Target == loop.Target
            ? Build.LetAll(recur.Operands, next => new Do(inner.Span,
            [
                .. slots.Select(slot => new Primitive(inner.Span, PrimitiveKind.Release, [new LocalRef(inner.Span, loop.Variables[slot]), next[slot]])),
                recur with { Operands = next },
            ]))
            : inner.Map(Release);
        return loop.Map(AddReleases).Map(Release);
    }
}
