using JokerC.Backend.Optimization;

namespace JokerC.Backend.Typing;

/// <summary>
/// A loop variable that starts as the Int 0 and then holds Doubles would have to be boxed. Running the first round
/// apart, as a copy, leaves a loop over Doubles alone.
/// </summary>
internal static class LoopPeeling
{
    private const int LargestBody = 400;

    /// <summary>The instance's untyped body with such loops peeled, or null if it has none.</summary>
    public static Node? Peel(FunctionInstance instance, Node typedBody)
    {
        HashSet<JumpTarget> mixed = [];
        typedBody.Walk(node =>
        {
            if (node is Loop loop && loop.Variables.Zip(loop.Initial).Any(pair => IsMixed(instance.LocalTypes[pair.First], pair.Second.Type)))
            {
                mixed.Add(loop.Target);
            }
        });

        Node Rewrite(Node node) =>
            node.Map(Rewrite) is var rewritten && rewritten is Loop loop && mixed.Contains(loop.Target) && loop.Body.Size() <= LargestBody ? Peel(loop) : rewritten;
        return mixed.Count == 0 ? null : Rewrite(instance.Source.Body);
    }

    private static bool IsMixed(StaticType variable, StaticType initial) =>
        initial.Is(Kinds.Int) && variable.Is(Kinds.Int | Kinds.Double);

    private static Node Peel(Loop loop)
    {
        var build = new Build(loop.Span);
        var first = (Loop)new Cloner().Clone(loop);
        var next = Array.ConvertAll(loop.Variables, variable => new Local(variable.Name) { IsMutable = true });
        Node FirstRound(Node again)
        {
            Node Redirect(Node node) => node is Recur recur && recur.Target == first.Target
                ? build.Do([.. next.Zip(recur.Operands, build.Assign), again])
                : node.Map(Redirect);
            return first.Variables.Zip(first.Initial).Reverse().Aggregate(Redirect(first.Body), (body, pair) => new Let(loop.Span, pair.First, pair.Second, body));
        }

        var peeled = build.Variable("result", null, result => build.Do(
            build.Block(done => build.Do(
                build.Block(again => build.Do(build.Assign(result, FirstRound(again)), done)),
                build.Assign(result, loop with { Initial = [.. next.Select(build.Read)] }))),
            build.Read(result)));
        return next.Aggregate(peeled, (body, local) => new Declare(loop.Span, local, [body]));
    }
}
