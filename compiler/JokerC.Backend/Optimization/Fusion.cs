namespace JokerC.Backend.Optimization;

/// <summary>
/// Turns a function that walks a sequence, with the lazy stages that feed it, into one loop. Joker's sequences compute
/// one item at a time, so the loop has the same effects and errors in the same order.
/// </summary>
internal static class Fusion
{
    public static Node? Fuse(BuiltinCall call)
    {
        if (!IsWorthFusing(call))
        {
            return null;
        }

        var build = new Build(call.Span);
        var bindings = new Bindings();
        var arguments = Array.ConvertAll(call.Operands[..^1], operand => bindings.Atom(bindings.Peel(operand)));
        var items = Pipelines.HoistEffects(call.Operands[^1], bindings);
        Node Each(Func<Node, Node> body) => Pipelines.Each(items, call.Span, body);
        return bindings.Around((call.CoreName, arguments) switch
        {
            ("reduce", [var f, var initial]) => Fold(build, initial, Each, (total, x) => build.Call(f, total, x)),
            ("reduce", [var f]) => Reduce(build, f, CallWithNothing(build, f, call.Operands[0]), Each),
            ("count", _) => Fold(build, build.Value(0L), Each, (count, _) => build.Core("inc", count)),
            ("last", _) => Fold(build, build.Nil, Each, (_, x) => x),
            ("each__", [var f]) => build.Block(stop => Each(x => build.If(build.Call(f, x), build.Nil, stop))),
            ("run!", [var f]) => build.Block(_ => Each(x => build.Call(f, x))),
            ("dorun", _) => build.Block(_ => Each(_ => build.Nil)),
            ("first", _) => Search(build, build.Nil, Each, (x, found) => found(x)),
            ("some", [var f]) => Search(build, build.Nil, Each, (x, found) => build.Let("hit", build.Call(f, x), hit => build.If(hit, found(hit), build.Nil))),
            ("every?", [var f]) => Search(build, build.Value(true), Each, (x, found) => build.If(build.Call(f, x), build.Nil, found(build.Value(false)))),
            (_, var applied) => Total(build, applied[0], Each),
        });
    }

    private static bool IsWorthFusing(BuiltinCall call)
    {
        var hasStage = call.Operands.Length > 0 && Pipelines.IsStage(new Bindings().Peel(call.Operands[^1]));
        return (call.CoreName, call.Operands) switch
        {
            ("count" or "last" or "dorun" or "first", [_]) => hasStage,
            ("reduce" or "each__" or "run!" or "some" or "every?", [var f, ..]) => hasStage || f is Lambda or FunctionRef || Combinators.IsCombinator(f),
            ("apply", [BuiltinRef { Builtin.CoreName: "+" or "*" }, _]) => hasStage,
            _ => false,
        };
    }

    private static Node Fold(Build build, Node initial, Func<Func<Node, Node>, Node> each, Func<Node, Node, Node> step) =>
        build.Variable("total", initial, total => build.Do(each(x => build.Assign(total, step(build.Read(total), x))), build.Read(total)));

    // With no initial value the total starts as the first item, so it can take that item's type.
    private static Node Reduce(Build build, Node f, Node whenEmpty, Func<Func<Node, Node>, Node> each) =>
        build.Variable("total", null, total => build.Variable("started", build.Value(false), started => build.Do(
            each(x => build.If(
                build.Read(started),
                build.Assign(total, build.Call(f, build.Read(total), x)),
                build.Do(build.Assign(total, x), build.Assign(started, build.Value(true))))),
            build.If(build.Read(started), build.Read(total), whenEmpty))));

    // A literal that would only throw is left with one use, so that it can be inlined; a stand-in gives the same error.
    private static Node CallWithNothing(Build build, Node f, Node original) => original is Lambda literal && literal.Select(0) is null
        ? new Throw(build.Nil.Span, build.Call(literal with { Self = null, Arities = [new Arity(literal.Span, [new Local("_")], false, build.Nil)] }))
        : build.Call(f);

    // apply computes every item before it adds any, so the error for one that is no number waits until the end.
    private static Node Total(Build build, Node f, Func<Func<Node, Node>, Node> each) =>
        build.Variable("wrong", build.Value(0L), wrong => build.Let(
            "sum",
            Reduce(build, f, build.Call(f), body => each(x => build.If(
                build.Core("number?", x),
                body(x),
                build.If(build.Core("number?", build.Read(wrong)), build.Assign(wrong, x), build.Nil)))),
            sum => build.Do(build.Call(f, build.Read(wrong)), sum)));

    private static Node Search(Build build, Node otherwise, Func<Func<Node, Node>, Node> each, Func<Node, Func<Node, Node>, Node> test) =>
        build.Variable("result", otherwise, result => build.Do(
            build.Block(stop => each(x => test(x, value => build.Do(build.Assign(result, value), stop)))),
            build.Read(result)));
}
