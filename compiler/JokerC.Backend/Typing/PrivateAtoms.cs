namespace JokerC.Backend.Typing;

/// <summary>
/// Finds the atoms whose every change the compiler sees, so that what they hold can have a type. Variables that may hold
/// the same atom form a group, which is private unless anything else comes into it or anything goes out.
/// </summary>
internal sealed class PrivateAtoms
{
    // A place is a Local, a GlobalField or a NewAtom. The group that holds this one is not private.
    private readonly object _outside = new();
    private readonly Dictionary<object, object> _parents = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<object, GlobalField> _contents = new(ReferenceEqualityComparer.Instance);

    public static void Run(LoweredProgram program)
    {
        if (!program.AllCode.Any(code => code.Contains(node => node is NewAtom)))
        {
            return;
        }

        var atoms = new PrivateAtoms();
        foreach (var function in program.Functions)
        {
            Array.ForEach(function.Code.Arities, arity => atoms.Flow(arity.Body, atoms._outside));
        }

        foreach (var form in program.Units.SelectMany(unit => unit.Forms))
        {
            atoms.Flow(form, atoms._outside);
        }

        program.RewriteAll(atoms.Mark);
    }

    private static object? PlaceOf(Node node) => node switch
    {
        LocalRef use => use.Local,
        FieldRef read => read.Field,
        NewAtom => node,
        _ => null,
    };

    /// <summary>Notes that the value of a node goes to a place, or nowhere if that is null.</summary>
    private void Flow(Node node, object? target)
    {
        for (; node is Let let; node = let.Body)
        {
            Flow(let.Value, let.Local);
        }

        if (node is not Do && target is not null)
        {
            Unite(target, PlaceOf(node) ?? _outside);
        }

        foreach (var local in FreeLocals.BoundBy(node)
            .Concat(node is FunctionRef value ? value.Function.Code.Arities.SelectMany(FreeLocals.BoundBy) : []))
        {
            Unite(local, _outside);
        }

        var position = 0;
        node.ForEachChild(child => Flow(child, (node, position++) switch
        {
            (Do block, var i) => i == block.Operands.Length - 1 ? target : null,
            (FieldSet store, _) => store.Field,
            (FunctionCall call, var i) => call.Function.Code.Arities[call.ArityIndex].Parameters[i],
            (Deref or Swap, 0) when PlaceOf(child) is not null => null,
            _ => _outside,
        }));
    }

    private object GroupOf(object place)
    {
        while (_parents.TryGetValue(place, out var parent))
        {
            (_parents[place], place) = (_parents.GetValueOrDefault(parent, parent), parent);
        }

        return place;
    }

    private void Unite(object left, object right)
    {
        if ((GroupOf(left), GroupOf(right)) is var (a, b) && !ReferenceEquals(a, b))
        {
            _parents[a] = b;
        }
    }

    private Node Mark(Node node)
    {
        var marked = node.Map(Mark);
        if (node is not AtomOperation operation || PlaceOf(node is NewAtom ? node : operation.Operands[0]) is not { } place
            || GroupOf(place) is var group && ReferenceEquals(group, GroupOf(_outside)))
        {
            return marked;
        }

        var content = _contents.TryGetValue(group, out var known)
            ? known
            : _contents[group] = new GlobalField("atom", isSetBeforeUse: true);
        return (AtomOperation)marked with { Content = content };
    }
}
