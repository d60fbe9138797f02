namespace JokerC.Backend.Updates;

/// <summary>What a variable's code knows of the stamp on its value.</summary>
internal enum Mode
{
    /// <summary>Nothing: the value is shared, or its stamp is out of date and nobody looks at it.</summary>
    Plain,

    /// <summary>Someone else may own the value, so whatever is kept of it must be shared.</summary>
    Borrowed,

    /// <summary>The stamp is true.</summary>
    Owned,
}

/// <summary>
/// Chooses the mode of each variable, from where collections flow in the whole program. One is owned if the result of
/// an update can reach it, and it can reach an update. Any choice would be right; this one makes the work pay.
/// </summary>
internal sealed class ValueFlow
{
    private readonly Dictionary<(FunctionInstance, Local?), Place> _places = [];
    private readonly Dictionary<JumpTarget, Local[]> _loops = [];
    private readonly Place _updateResults = new();
    private readonly Place _updates = new();
    private readonly Place _atoms = new();
    private readonly HashSet<Place> _owned;
    private readonly HashSet<Place> _borrowed;
    private FunctionInstance _instance = null!;

    public ValueFlow(List<FunctionInstance> reached)
    {
        foreach (var instance in reached)
        {
            _instance = instance;
            Flow(instance.Body, PlaceOf(instance, null));
        }

        _owned = Reach([_updateResults], place => place.Next);
        _owned.IntersectWith(Reach([_updates], place => place.Previous));
        _borrowed = Reach(_owned.Except([_updateResults, _updates]), place => place.Next);
    }

    public bool AtomsOwn => _owned.Contains(_atoms);

    public bool OwnsResult(FunctionInstance instance) => _owned.Contains(PlaceOf(instance, null));

    public Mode ModeOf(FunctionInstance instance, Local local) =>
        !instance.TypeOf(local).MayBe(InPlacePass.Stamped) || !_places.TryGetValue((instance, local), out var place) ? Mode.Plain
        : _owned.Contains(place) ? Mode.Owned
        : _borrowed.Contains(place) && instance.Source.Parameters.Contains(local) ? Mode.Borrowed
        : Mode.Plain;

    private static HashSet<Place> Reach(IEnumerable<Place> starts, Func<Place, List<Place>> neighbours)
    {
        HashSet<Place> reached = [.. starts];
        var pending = new Stack<Place>(reached);
        while (pending.TryPop(out var place))
        {
            foreach (var next in neighbours(place).Where(reached.Add))
            {
                pending.Push(next);
            }
        }

        return reached;
    }

    private static void Link(Place from, Place? to)
    {
        if (to is not null)
        {
            from.Next.Add(to);
            to.Previous.Add(from);
        }
    }

    /// <summary>The place of a local, or of an instance's result if that is null.</summary>
    private Place PlaceOf(FunctionInstance instance, Local? local) =>
        _places.TryGetValue((instance, local), out var known) ? known : _places[(instance, local)] = new Place();

    private void Flow(Node node, Place? target)
    {
        for (; node is Let let; node = let.Body)
        {
            Flow(let.Value, let.Value.Type.MayBe(InPlacePass.Stamped) ? PlaceOf(_instance, let.Local) : null);
        }

        target = node.Type.MayBe(InPlacePass.Stamped) ? target : null;
        switch (node)
        {
            case LocalRef use when target is not null:
                Link(PlaceOf(_instance, use.Local), target);
                break;
            case FunctionCall call:
                Link(PlaceOf(call.Instance!, null), target);
                break;
            case BuiltinCall call when call.UpdatedCollection() is not null:
                Link(_updateResults, target);
                break;
            case Loop loop:
                _loops[loop.Target] = loop.Variables;
                break;
            case Deref:
                Link(_atoms, target);
                break;
            case Swap swap:
                Link(_atoms, PlaceOf(_instance, swap.Local));
                break;
        }

        var position = 0;
        node.ForEachChild(child => Flow(child, TargetOfChild(node, position++, target)));
    }

    // A part stands for its whole: if either is owned or wanted, the other may be.
    private Place? TargetOfChild(Node parent, int position, Place? target) => parent switch
    {
        If => position == 0 ? null : target,
        Do block => position == block.Operands.Length - 1 ? target : null,
        Declare or Catch or CollectionLiteral => target,
        Try attempt => position <= attempt.Catches.Length ? target : null,
        LetFn group => position == group.Functions.Length ? target : null,
        Loop loop => position < loop.Variables.Length ? PlaceOf(_instance, loop.Variables[position]) : target,
        Recur recur => PlaceOf(_instance, _loops[recur.Target][position]),
        Assign assign => PlaceOf(_instance, assign.Local),
        Swap => position == 1 ? _atoms : null,
        FunctionCall call => PlaceOf(call.Instance!, call.Instance!.Source.Parameters[position]),
        BuiltinCall call when call.Facts.Has(position, Role.Updated) => _updates,
        BuiltinCall call when call.Facts.Has(position, Role.Searched | Role.Stored | Role.Passed) => target,
        _ => null,
    };

    private sealed class Place
    {
        public List<Place> Next { get; } = [];

        public List<Place> Previous { get; } = [];
    }
}
