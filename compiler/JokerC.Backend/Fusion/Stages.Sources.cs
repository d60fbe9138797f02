namespace JokerC.Backend.Fusion;

// The stages that make their own items, or walk several sources.
internal static partial class Stages
{
    // (range start end step)  =>  loop i = start: while i is before end, give i; again with i + step
    private static Node Range(Pipe pipe, Node[] x)
    {
        var build = pipe.Build;
        var (start, end) = x.Length < 2 ? (build.Value(0L), x.FirstOrDefault()) : (x[0], x[1]);
        var step = x.Length == 3 ? x[2] : build.Value(1L);
        Node IsBeforeEnd(Node i) => (end, step) switch
        {
            (null, _) => build.Value(true),
            (_, Constant { Value: long and not 0 and var known }) => build.Core(known > 0 ? "<" : ">", i, end),
            _ => build.If(
                build.Core("pos?", step),
                build.Core("<", i, end),
                build.If(build.Core("neg?", step), build.Core(">", i, end), build.Not(build.Core("=", i, end)))),
        };

        return build.Repeat(start,
            (i, again) => build.When(IsBeforeEnd(i), build.Do(pipe.Give(i), again(build.Core("+", i, step)))));
    }

    private static Node Iterate(Pipe pipe, Node[] x) =>
        pipe.Build.Repeat(x[1], (item, again) => pipe.Build.Do(pipe.Give(item), again(pipe.Build.Call(x[0], item))));

    private static Node Repeat(Pipe pipe, Node[] x) => Times(pipe.Build, x.Length == 2 ? x[0] : null, pipe.Give(x[^1]));

    private static Node Repeatedly(Pipe pipe, Node[] x) =>
        Times(pipe.Build, x.Length == 2 ? x[0] : null, pipe.Give(pipe.Build.Call(x[^1])));

    /// <summary>Runs a statement that many times, or for ever.</summary>
    private static Node Times(Build build, Node? amount, Node statement) => amount is null
        ? build.Repeat(build.Nil, (_, again) => build.Do(statement, again(build.Nil)))
        : build.Repeat(amount,
            (left, again) => build.When(build.Core("pos?", left), build.Do(statement, again(build.Core("dec", left)))));

    private static Node Concat(Pipe pipe, Node[] x) => pipe.Build.Do([.. x.Select(pipe.GiveEachOf), pipe.Build.Nil]);

    private static Node Join(Pipe pipe, Node[] x) => pipe.Over(x[0], pipe.GiveEachOf);

    private static Node FlatMap(Pipe pipe, Node[] x) => pipe.Over(x[1], item => pipe.GiveEachOf(pipe.Build.Call(x[0], item)));

    // (map f xs ys)  =>  each x: step ys, or stop; give (f x y). Joker looks at ys once more when xs has ended.
    private static Node MapTogether(Pipe pipe, Node[] x)
    {
        var build = pipe.Build;
        return Walks.Open(build, x[2], walk => build.Variable("at", walk.Start, at => build.Block(stop =>
        {
            Node Step(Node left) => build.Let("right", walk.Item(build.Read(at)), right =>
                build.Do(build.Assign(at, walk.After(build.Read(at))), pipe.Give(build.Call(x[0], left, right))));
            return build.Do(pipe.Over(x[1], left => build.If(walk.HasItem(build.Read(at)), Step(left), stop)),
                walk.HasItem(build.Read(at)));
        })));
    }

    private static Node ForLast(Pipe pipe, Node[] x) => For(pipe, x, pipe.Give);

    private static Node ForOuter(Pipe pipe, Node[] x) => For(pipe, x, pipe.GiveEachOf);

    // The for macro makes a tree of lets and ifs with one leaf that gives an item, and others that skip or stop.
    private static Node For(Pipe pipe, Node[] x, Func<Node, Node> give) => pipe.Build.Block(stop =>
    {
        var step = ((Lambda)x[0]).Arities[0];
        var body = step.Body.MapTails(leaf => leaf switch
        {
            BuiltinCall { CoreName: "for-skip__" } => pipe.Build.Nil,
            BuiltinCall { CoreName: "for-stop__" } => stop,
            BuiltinCall { CoreName: "for-item__" } item => give(item.Operands[0]),
            _ => throw new InvalidOperationException($"for expanded to an unexpected {leaf.Label}"),
        });
        return pipe.Over(x[1], item => new Let(step.Span, step.Parameters[0], item, body));
    });
}
