namespace JokerC.Backend.Optimization;

/// <summary>Turns a chain of lazy sequence functions into a loop that hands each item to some code.</summary>
internal static class Pipelines
{
    /// <summary>A lazy function that <see cref="Each"/> can do without. Calling one only remembers its arguments.</summary>
    public static bool IsStage(Node node) => node is BuiltinCall call && (call.CoreName, call.Operands) switch
    {
        ("map" or "map-indexed" or "filter" or "remove" or "keep" or "take" or "take-while" or "drop" or "drop-while" or "iterate", [_, _]) => true,
        ("for-map__" or "for-cat__", [Lambda { Self: null, Arities: [{ Parameters: [_], IsVariadic: false }] }, _]) => true,
        ("range", [] or [_] or [_, _] or [_, _, Constant { Value: long and not 0L }]) => true,
        _ => false,
    };

    /// <summary>Binds the arguments that must be evaluated now, leaving an expression that can be evaluated at any time.</summary>
    public static Node HoistEffects(Node value, Bindings bindings)
    {
        value = bindings.Peel(value);
        if (!Combinators.IsCombinator(value))
        {
            return value is Lambda ? value : IsStage(value) ? value.Map(operand => HoistEffects(operand, bindings)) : bindings.Atom(value);
        }

        // A combinator is opened up again at each call, but the values that it passes on must be made only once.
        var made = (BuiltinCall)value;
        return made with
        {
            Operands = [.. made.Operands.Select((operand, i) => Combinators.OnlyCalls(made, i) ? HoistEffects(operand, bindings) : bindings.Atom(operand))],
        };
    }

    /// <summary>A statement that runs <paramref name="body"/>'s code for each item. That code is asked for once, with an atom.</summary>
    /// <param name="items">A result of <see cref="HoistEffects"/>.</param>
    public static Node Each(Node items, SourceSpan consumer, Func<Node, Node> body)
    {
        if (!IsStage(items))
        {
            return EachByCursor(new Build(consumer), items, body);
        }

        var stage = (BuiltinCall)items;
        var build = new Build(stage.Span);
        if (stage.CoreName == "range")
        {
            return EachInRange(build, stage.Operands, body);
        }

        var (argument, source) = (stage.Operands[0], stage.Operands[1]);
        Node Over(Func<Node, Node> step) => Each(source, stage.Span, step);
        Node Give(Node value) => build.Let("item", value, body);
        return stage.CoreName is "for-map__" or "for-cat__"
            ? EachOfFor(build, ((Lambda)argument).Arities[0], Over, stage.CoreName == "for-map__" ? Give : inner => EachOfAny(inner, stage.Span, body))
            : build.Let("f", argument, f => stage.CoreName switch
            {
                "map" => Over(x => Give(build.Call(f, x))),
                "filter" => Over(x => build.If(build.Call(f, x), body(x), build.Nil)),
                "remove" => Over(x => build.If(build.Call(f, x), build.Nil, body(x))),
                "keep" => Over(x => build.Let("kept", build.Call(f, x), y => build.If(build.Primitive(PrimitiveKind.IsNil, y), build.Nil, body(y)))),
                "take-while" => build.Block(stop => Over(x => build.If(build.Call(f, x), body(x), stop))),
                "map-indexed" => build.Variable("index", build.Value(-1L), index =>
                    Over(x => build.Do(Step(build, "inc", index), Give(build.Call(f, build.Read(index), x))))),
                "take" => build.Variable("left", f, left => build.Block(stop => build.If(
                    IsPositive(build, left),
                    Over(x => build.Do(body(x), Step(build, "dec", left), build.If(IsPositive(build, left), build.Nil, stop))),
                    build.Nil))),
                "drop" => build.Variable("left", f, left => build.Do(
                    IsPositive(build, left),
                    Over(x => build.If(IsPositive(build, left), Step(build, "dec", left), body(x))))),
                "drop-while" => build.Variable("dropping", build.Value(true), dropping => Over(x => build.If(
                    build.If(build.Read(dropping), build.Call(f, x), build.Value(false)),
                    build.Nil,
                    build.Do(build.Assign(dropping, build.Value(false)), body(x))))),
                _ => Repeat(stage.Span, source, (x, again) => build.Do(body(x), again(build.Call(f, x)))),
            });
    }

    public static Node EachOfAny(Node items, SourceSpan consumer, Func<Node, Node> body)
    {
        var bindings = new Bindings();
        return bindings.Around(Each(HoistEffects(items, bindings), consumer, body));
    }

    private static Assign Step(Build build, string function, Local counter) => build.Assign(counter, build.Core(function, build.Read(counter)));

    private static BuiltinCall IsPositive(Build build, Local counter) => build.Core("pos?", build.Read(counter));

    private static Loop Repeat(SourceSpan at, Node initial, Func<Node, Func<Node, Node>, Node> body)
    {
        var (target, variable) = (new JumpTarget(), new Local("i"));
        return new Loop(at, target, [variable], [initial], body(new LocalRef(at, variable), next => new Recur(at, target, [next])));
    }

    private static Node EachByCursor(Build build, Node items, Func<Node, Node> body)
    {
        var (target, at) = (new JumpTarget(), build.Nil.Span);
        return build.Let("cursor", build.Primitive(PrimitiveKind.Walk, items), cursor => new Loop(at, target, [], [], build.If(
            build.Primitive(PrimitiveKind.MoveNext, cursor),
            build.Do(build.Let("item", build.Primitive(PrimitiveKind.Current, cursor), body), new Recur(at, target, [])),
            build.Nil)));
    }

    private static Node EachInRange(Build build, Node[] operands, Func<Node, Node> body) => Build.LetAll(operands, bounds =>
    {
        var (start, end) = bounds.Length < 2 ? (build.Value(0L), bounds.FirstOrDefault()) : (bounds[0], bounds[1]);
        var step = bounds.Length == 3 ? (Constant)bounds[2] : build.Value(1L);
        return Repeat(step.Span, start, (i, again) => build.If(
            end is null ? build.Value(true) : build.Core((long)step.Value! > 0 ? "<" : ">", i, end),
            build.Do(body(i), again(build.Core("+", i, step))),
            build.Nil));
    });

    // The for macro makes a tree of lets and ifs with one leaf that gives an item, and others that skip or stop.
    private static Block EachOfFor(Build build, Arity step, Func<Func<Node, Node>, Node> over, Func<Node, Node> give) => build.Block(stop =>
    {
        Node Leaves(Node node) => node switch
        {
            Let let => let with { Body = Leaves(let.Body) },
            Do block => block with { Operands = [.. block.Operands[..^1], Leaves(block.Operands[^1])] },
            If choice => choice with { Then = Leaves(choice.Then), Else = Leaves(choice.Else) },
            BuiltinCall { CoreName: "for-skip__" } => build.Nil,
            BuiltinCall { CoreName: "for-stop__" } => stop,
            BuiltinCall { CoreName: "for-item__" } item => give(item.Operands[0]),
            _ => throw new InvalidOperationException($"for expanded to an unexpected {node.Label}"),
        };

        return over(x => new Let(step.Span, step.Parameters[0], x, Leaves(step.Body)));
    });
}
