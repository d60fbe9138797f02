namespace JokerC.Backend.Updates;

// An atom owns its value between swaps. The old value counts as live wherever something might yet see it through the
// atom, so a swap changes it in place only if nothing can until the new value is stored.
internal sealed partial class OwnerPlacer
{
    // The old values of the swaps around this point.
    private readonly List<Holder> _swapped = [];

    // The borrowed values of atoms that a swap may change while they are still to be read.
    private readonly HashSet<Holder> _endangered = [];

    private Node PlaceSwap(Swap swap, Want want)
    {
        NoteStep(swap);
        var old = holders.Of(swap.Local);
        _swapped.AddRange(old is null ? [] : [old]);
        var value = Place(swap.Operands[1], flow.AtomsOwn ? Want.Own : Want.Keep);
        _swapped.RemoveAll(holder => holder == old);
        _live = _live.Without(old);
        NoteStep(swap);

        var placed = swap with { Operands = [Place(swap.Operands[0], Want.Keep), value], KeepsOwning = flow.AtomsOwn };
        return !flow.AtomsOwn ? FromPlain(placed, want)
            : want == Want.Look || !swap.Type.MayBe(InPlacePass.Stamped) ? placed
            : Share(placed, "the result of swap! is used");
    }

    private Node PlaceBorrowed(Deref read, Holder holder)
    {
        NoteStep(read);
        var placed = read with { Operands = [Place(read.Operands[0], Want.Keep)] };
        return _endangered.Contains(holder)
            ? Share(placed, "the atom's value is still in use when other code may swap it")
            : placed;
    }

    /// <summary>Allows for what a node may do besides giving its value.</summary>
    private void NoteStep(Node node)
    {
        if (!flow.AtomsOwn)
        {
            return;
        }

        if (node is not Deref && effects.RunsCode(node))
        {
            // A built-in function is done with a collection before it runs code, unless that comes of hashing a key.
            var inUse = node switch
            {
                FunctionCall call => call.Operands,
                BuiltinCall call when !Array.TrueForAll(call.Operands[Math.Min(1, call.Operands.Length)..],
                    operand => Effects.IsInert(operand.Type)) => call.Operands,
                _ => [],
            };
            _endangered.UnionWith(_live.Demands.Keys.Concat(inUse.Select(holders.Of).OfType<Holder>())
                .Select(holder => holder.Root));
        }

        if (_swapped.Count > 0 && effects.Exposes(node))
        {
            _live = _swapped.Aggregate(_live, (live, old) => live.With(old, Demand.All));
        }
    }

    // A change under a key cannot fail if the part at that key was changed in place: it was found there just before.
    // Should it fail all the same, everything off that path must be as it was.
    private void NoteUpdate(BuiltinCall call)
    {
        if (_swapped is not [var old] || holders.Of(call.Operands[0]) is not { } holder || holder.Root != old
            || call.OperandFor(Role.Stored) is null || !effects.Exposes(call))
        {
            NoteStep(call);
            return;
        }

        _live = _live.With(holder, Demand.All.BeforeReplacing(Holders.KeyOf(call)));
        for (var part = holder; part.Parent is { } parent; part = parent)
        {
            _live = _live.With(parent, Demand.All.BeforeReplacing(part.Key));
        }
    }
}
