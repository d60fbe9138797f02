using JokerC.Backend.Typing;

namespace JokerC.Backend.Updates;

// Calls and literals.
internal sealed partial class OwnerPlacer
{
    private Node PlaceValue(Node node, Want want, Demand demand)
    {
        switch (node)
        {
            case BuiltinCall call when call.UpdatedCollection() is not null:
                return PlaceUpdate(call, want, demand);
            case BuiltinCall call when call.PassedValue() is { } passed:
                NoteStep(call);
                return call with { Operands = [Place(passed, want)] };
            case BuiltinCall call:
                NoteStep(call);
                var read = call.SearchedCollection() is null ? Demand.All : Demand.Only(Holders.KeyOf(call));
                return PlaceOperands(call, call.Operands, read, operands =>
                    call.Facts.Is(Facts.Gathers)
                        ? call with { Operands = operands }
                        : FromPlain(call with { Operands = operands }, want));
            case FunctionCall call:
                NoteStep(call);
                return PlaceOperands(call, call.Operands, Demand.All, operands =>
                    flow.OwnsResult(call.Instance!)
                        ? call with { Operands = operands }
                        : FromPlain(call with { Operands = operands }, want));
            case CollectionLiteral literal:
                return PlaceLiteral(literal, want);
            case Swap swap:
                return PlaceSwap(swap, want);
            case Primitive test when test.Kind is PrimitiveKind.IsNil or PrimitiveKind.IsPair or PrimitiveKind.IsInt
                or PrimitiveKind.IsDouble or PrimitiveKind.WalkStart:
                return test with { Operands = [Place(test.Operands[0], Want.Look)] };
            default:
                return PlaceOther(node, want);
        }
    }

    private Node PlaceOther(Node node, Want want)
    {
        _live = node is Throw ? _onError : _live;
        NoteStep(node);
        List<Node> children = [];
        node.ForEachChild(children.Add);
        var placed = new Queue<Node>(Backwards([.. children], (child, _) => Place(child, Want.Keep)));
        node = node.Map(_ => placed.Dequeue());
        return node is Deref && flow.AtomsOwn && node.Type.MayBe(InPlacePass.Stamped) ? Share(node, null) : FromPlain(node, want);
    }

    private Node PlaceUpdate(BuiltinCall call, Want want, Demand demand)
    {
        // An update of one item fails before it changes anything, so only earlier changes need fear its failure.
        var isOneStep = !Array.Exists(call.Facts.Parameters, parameter => (parameter.Role & (Role.Consumed | Role.Called)) != 0);
        if (!isOneStep)
        {
            NoteStep(call);
        }

        var isWorthIt = want == Want.Own || holders.GivesOwned(call.Operands[0])
            || (call.Operands[0].Type.IsOnly(Kinds.Vector) && Representation.IsUnboxedNumber(call.Operands[^1].Type));
        var stored = call.OperandFor(Role.Stored);
        var adopts = want == Want.Own && stored is not null && holders.Of(stored)?.Mode == Mode.Owned;
        return PlaceOperands(
            call,
            call.Operands,
            demand.BeforeReplacing(Holders.KeyOf(call)) is var before && call.OperandFor(Role.Key) is not null
                ? before
                : Demand.All,
            operands =>
            {
                var update = call with { Operands = operands };
                update = isWorthIt ? update with { Chosen = Overloads.InPlaceTwin(call), IsInPlace = true } : update;
                return adopts ? Adopt(update, stored!) : update;
            },
            position => (position == 0 && !isWorthIt) || (position > 0 && !adopts),
            beforeOperands: isOneStep ? () => NoteUpdate(call) : null);
    }

    private Node PlaceLiteral(CollectionLiteral literal, Want want)
    {
        NoteStep(literal);
        var owned = literal.Operands.Where((operand, i) => want == Want.Own
            && holders.Of(operand) is not null && holders.WantOf(literal, i, operand) == Want.Own).ToList();
        return PlaceOperands(
            literal,
            literal.Operands,
            Demand.All,
            operands =>
            {
                Node made = literal with { Operands = operands };
                var isEditable = owned.Count > 0 || (want == Want.Own && literal.Operands.Length > 2);
                return owned.Aggregate(isEditable
                    ? new Primitive(made.Span, PrimitiveKind.Editable, [made]) { Type = made.Type }
                    : made, Adopt);
            },
            _ => owned.Count == 0);
    }

    private static Node Adopt(Node parent, Node child) =>
        new Primitive(parent.Span, PrimitiveKind.Adopt, [parent, child]) { Type = parent.Type };

    /// <summary>
    /// Places the operands of a node. If any is a holder they are all atoms or locals, and count as used at the same
    /// moment, so each holder must allow for the others.
    /// </summary>
    /// <param name="firstDemand">How much of the first operand the node reads.</param>
    /// <param name="needsNoOwner">The positions where the node will after all not make use of an owned value.</param>
    /// <param name="beforeOperands">Runs between the node itself and the code before it.</param>
    private Node PlaceOperands(
        Node parent, Node[] operands, Demand firstDemand, Func<Node[], Node> rebuild,
            Func<int, bool>? needsNoOwner = null, Action? beforeOperands = null)
    {
        Demand DemandAt(int position) => position == 0 ? firstDemand : Demand.All;
        Want WantAt(int position) => holders.WantOf(parent, position, operands[position]) is var want
            && want == Want.Own && needsNoOwner?.Invoke(position) == true
            ? Want.Keep
            : want;

        List<(int Position, Holder Holder)> held = [];
        for (var i = 0; i < operands.Length; i++)
        {
            held.AddRange(holders.Of(operands[i]) is { } holder ? [(i, holder)] : []);
        }

        LiveSet LiveBeside(int position) =>
            held.Where(other => other.Position != position)
                .Aggregate(_live, (live, other) => live.With(other.Holder, DemandAt(other.Position)));
        List<Node> statements = [];
        held.ForEach(each => HandOver((LocalRef)operands[each.Position], each.Holder,
            WantAt(each.Position), LiveBeside(each.Position), statements));
        _live = LiveBeside(-1);
        beforeOperands?.Invoke();

        // What a call only looks at must be a local; anything else could be changed while later operands run.
        var placed = Backwards(operands, (operand, i) => holders.Of(operand) is not null ? operand
            : Place(operand, WantAt(i) is var want && want == Want.Look ? Want.Keep : want, DemandAt(i)));
        return After(statements, rebuild(placed));
    }
}
