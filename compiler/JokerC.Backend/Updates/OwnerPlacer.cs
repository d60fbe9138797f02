namespace JokerC.Backend.Updates;

/// <summary>What is done with the value of an expression.</summary>
internal enum Want
{
    /// <summary>It is dropped, or looked at before anything can change it.</summary>
    Look,

    /// <summary>It goes where stamps are not kept true, so nothing may change it from now on.</summary>
    Keep,

    /// <summary>Its stamp must be true.</summary>
    Own,
}

/// <summary>
/// Goes backwards through one instance, knowing at each point which holders are still to be read. A holder's last use
/// hands its value on as it is; any other use that keeps the value shares it first.
/// </summary>
internal sealed partial class OwnerPlacer(Holders holders, ValueFlow flow, Effects effects)
{
    private readonly Dictionary<JumpTarget, LiveSet> _atTargets = [];
    private LiveSet _live = LiveSet.Empty;

    // What the handlers around this point may read.
    private LiveSet _onError = LiveSet.Empty;

    public Node Place(Node node, Want want) => Place(node, want, Demand.All);

    private static Primitive Share(Node value, string? reason) =>
        new(value.Span, PrimitiveKind.Share, [value]) { Type = value.Type, Reason = reason };

    private static Node After(List<Node> statements, Node node) =>
        statements.Count == 0 ? node : new Do(node.Span, [.. statements, node]) { Type = node.Type };

    /// <summary>A value that has no true stamp, as something wants it.</summary>
    private static Node FromPlain(Node value, Want want) =>
        want != Want.Own || !value.Type.MayBe(InPlacePass.Stamped)
            || (value is Constant known && Seqs.KnownCount(known.Value) <= Map.OrderedLimit)
            ? value
            : Share(value, "it starts from a value that other code may hold");

    /// <param name="demand">How much of the value later code reads.</param>
    private Node Place(Node node, Want want, Demand demand)
    {
        switch (node)
        {
            case LocalRef use when holders.Of(use) is { } holder:
                List<Node> statements = [];
                HandOver(use, holder, want, _live, statements);
                _live = _live.With(holder, demand);
                return After(statements, use);
            case Let let:
                return PlaceLets(let, want, demand);
            case Do block:
                Node PlaceStep(Node step, int i) =>
                    i == block.Operands.Length - 1 ? Place(step, want, demand) : Place(step, Want.Look);
                return block with { Operands = Backwards(block.Operands, PlaceStep) };
            case If choice:
                return PlaceIf(choice, want, demand);
            case Declare declare:
                var declared = declare with { Operands = [Place(declare.Operands[0], want)] };
                _live = _live.Without(holders.Of(declare.Local));
                return declared;
            case Assign assign:
                _live = _live.Without(holders.Of(assign.Local)).Union(_onError);
                return assign with { Operands = [Place(assign.Operands[0], holders.WantOf(assign.Local))] };
            case Loop loop:
                return PlaceLoop(loop, want);
            case Recur recur:
                _live = _atTargets[recur.Target];
                return PlaceOperands(recur, recur.Operands, Demand.All, operands => recur with { Operands = operands });
            case Block block:
                _atTargets[block.Target] = _live;
                return block with { Operands = [Place(block.Operands[0], Want.Look)] };
            case Break exit:
                _live = _atTargets[exit.Target];
                return exit;
            case Try attempt:
                return PlaceTry(attempt, want);
            case Lambda or LetFn:
                return PlaceFunctions(node, want);
            default:
                return PlaceValue(node, want, demand);
        }
    }

    private static Node[] Backwards(Node[] nodes, Func<Node, int, Node> place)
    {
        var placed = new Node[nodes.Length];
        for (var i = nodes.Length - 1; i >= 0; i--)
        {
            placed[i] = place(nodes[i], i);
        }

        return placed;
    }

    /// <summary>Adds the statements that let a holder's value be used as wanted, given what is live afterwards.</summary>
    private void HandOver(LocalRef use, Holder holder, Want want, LiveSet live, List<Node> statements)
    {
        if (want == Want.Look || !use.Type.MayBe(InPlacePass.Stamped))
        {
            return;
        }

        var parts = live.PartsOf(holder).ToList();
        var obstacle = holder.Mode != Mode.Owned ? "its caller or atom still holds it"
            : live[holder] is not null ? $"{Describe(use)} is read again afterwards"
            : live.ReachesFromAbove(holder) ? "the collection that it came from still holds it"
            : null;
        if (obstacle is not null || (want == Want.Keep && (holder.Parent is not null || parts.Count > 0)))
        {
            var isChangedLater = holder.Mode == Mode.Owned && live[holder] is not null;
            var reason = want == Want.Own ? obstacle
                : isChangedLater ? $"{Describe(use)} is kept here, and changed later"
                : null;
            statements.Add(Share(use, reason));
            return;
        }

        // The value goes on under another name, where it would not be known that these are parts of it.
        statements.AddRange(parts.Select(part => Share(holders.Read(part.Local, use.Span), null)));
        if (holder.Parent is { } parent)
        {
            ConfirmPath(parent, use.Span, statements);
            statements.Add(new Primitive(use.Span, PrimitiveKind.Take, [holders.Read(parent.Local, use.Span), use]));
        }
    }

    private static string Describe(LocalRef use) => use.Local.Name is "t" or "total" or "old" or "part" or "inner"
        || use.Local.Name.Contains('_') || use.Local.Name.Contains('#')
        ? "the collection"
        : use.Local.Name;

    private void ConfirmPath(Holder holder, SourceSpan at, List<Node> statements)
    {
        if (holder.Parent is { } parent)
        {
            ConfirmPath(parent, at, statements);
            statements.Add(
                new Primitive(at, PrimitiveKind.Confirm, [holders.Read(parent.Local, at), holders.Read(holder.Local, at)]));
        }
    }

    // A loop rather than recursion, as a long let is one deep chain.
    private Node PlaceLets(Let first, Want want, Demand demand)
    {
        var lets = new Stack<Let>();
        Node rest = first;
        for (; rest is Let let; rest = let.Body)
        {
            lets.Push(let);
        }

        rest = Place(rest, want, demand);
        while (lets.TryPop(out var let))
        {
            rest = let with { Value = PlaceBinding(let.Local, let.Value), Body = rest };
        }

        return rest;
    }

    private Node PlaceBinding(Local local, Node value)
    {
        if (holders.Of(local) is not { } holder)
        {
            return Place(value, Want.Keep);
        }

        // It is another name for a holder, whose uses have counted as that one's.
        if (holder.Local != local)
        {
            NoteStep(value);
            return value;
        }

        var demand = _live[holder] ?? Demand.All;
        _live = _live.Without(holder);
        return holder.IsAtomValue
            ? PlaceBorrowed((Deref)value, holder)
            : Place(value, holder.Parent is null ? Want.Own : Want.Look, demand);
    }

    private If PlaceIf(If choice, Want want, Demand demand)
    {
        var after = _live;
        var then = Place(choice.Then, want, demand);
        (var beforeThen, _live) = (_live, after);
        var otherwise = Place(choice.Else, want, demand);
        _live = _live.Union(beforeThen);
        return choice with { Then = then, Else = otherwise, Test = Place(choice.Test, Want.Look) };
    }

    // Whatever the body reads from outside, or jumps to, counts as live at the top, which saves going round twice.
    private Node PlaceLoop(Loop loop, Want want)
    {
        var atTop = _live.Union(_onError);
        foreach (var holder in FreeLocals.Of(loop.Body).Except(loop.Variables).Select(holders.Of).OfType<Holder>())
        {
            atTop = atTop.With(holder, Demand.All);
        }

        loop.Body.Walk(node =>
        {
            if (((node as Break)?.Target ?? (node as Recur)?.Target) is { } target && _atTargets.TryGetValue(target, out var there))
            {
                atTop = atTop.Union(there);
            }
        });

        _atTargets[loop.Target] = atTop;
        var body = Place(loop.Body, want);
        _live = loop.Variables.Aggregate(_live.Union(atTop), (live, variable) => live.Without(holders.Of(variable)));
        return PlaceOperands(loop, loop.Initial, Demand.All, initial => loop with { Initial = initial, Body = body });
    }

    private Try PlaceTry(Try attempt, Want want)
    {
        // The value waits while the clean-up runs.
        want = want == Want.Look && attempt.Finally is not null ? Want.Keep : want;
        var outer = _onError;
        var cleanup = attempt.Finally is null ? null : Place(attempt.Finally, Want.Look);
        _onError = cleanup is null ? outer : outer.Union(_live);

        var (after, beforeAny) = (_live, _onError);
        var catches = Array.ConvertAll(attempt.Catches, Node (clause) =>
        {
            _live = after;
            var body = Place(((Catch)clause).Body, want);
            beforeAny = beforeAny.Union(_live);
            return (Catch)clause with { Body = body };
        });

        (_onError, _live) = (beforeAny, after.Union(beforeAny));
        var placed = attempt with { Body = Place(attempt.Body, want), Catches = catches, Finally = cleanup };
        _onError = outer;
        return placed;
    }

    // A function keeps what it captures, and its body is a world of its own.
    private Node PlaceFunctions(Node node, Want want)
    {
        Node PlaceInside(Node function)
        {
            holders.FunctionDepth++;
            var placed = function.Map(arity => arity.Map(body => new OwnerPlacer(holders, flow, effects).Place(body, Want.Keep)));
            holders.FunctionDepth--;
            return placed;
        }

        var functions = node is LetFn group ? group.Functions : [node];
        var placed = node is LetFn named
            ? named with { Body = Place(named.Body, want), Functions = Array.ConvertAll(functions, PlaceInside) }
            : PlaceInside(node);

        List<Node> statements = [];
        foreach (var local in functions.SelectMany(FreeLocals.Of).Distinct())
        {
            if (holders.Of(local) is { } holder)
            {
                var use = holders.Read(local, node.Span);
                statements.Add(Share(use, holder.Mode == Mode.Owned && _live[holder] is not null
                    ? $"a function made here captures {Describe(use)}"
                    : null));
                _live = _live.With(holder, Demand.All);
            }
        }

        return After(statements, placed);
    }
}
