namespace JokerC.Backend.Updates;

/// <summary>
/// Finds the <see cref="Holder"/>s of one instance. It gives a local to each part that is read out of one, and to every
/// operand of a call that involves one, so that what must be done to their stamps can stand just before the call.
/// </summary>
internal sealed class Holders(FunctionInstance instance, ValueFlow flow)
{
    private readonly Dictionary<Local, Holder> _holders = [];
    private readonly Dictionary<JumpTarget, Local[]> _loops = [];
    private int _swapDepth;

    /// <summary>How many function literals enclose the code that is being looked at.</summary>
    public int FunctionDepth { get; set; }

    public Node Name()
    {
        Array.ForEach(instance.Source.Parameters, AddRoot);
        return Name(instance.Body);
    }

    public Holder? Of(Local local) =>
        _holders.GetValueOrDefault(local) is { } holder && holder.FunctionDepth == FunctionDepth ? holder : null;

    public Holder? Of(Node node) => node is LocalRef use ? Of(use.Local) : null;

    public LocalRef Read(Local local, SourceSpan at) => new(at, local) { Type = instance.TypeOf(local) };

    /// <summary>The key of a lookup or an update, in the form that <see cref="Holder.Key"/> has.</summary>
    public static object? KeyOf(BuiltinCall call) => call.OperandFor(Role.Key) switch
    {
        null => call.Facts.At(0).Position is >= 0 and var position ? (long)position : null,
        Constant { Value: Keyword or long or string } constant => constant.Value,
        LocalRef { Local.IsMutable: false } use => use.Local,
        _ => null,
    };

    /// <summary>Whether an expression may give a value that is owned.</summary>
    public bool GivesOwned(Node node) => node.Type.MayBe(InPlacePass.Stamped) && node.Tails().Exists(tail => tail switch
    {
        LocalRef use => Of(use.Local)?.Mode == Mode.Owned,
        FunctionCall call => flow.OwnsResult(call.Instance!),
        CollectionLiteral literal => Array.Exists(literal.Operands, operand => Of(operand)?.Mode == Mode.Owned),
        Loop loop => GivesOwned(loop.Body),
        Declare declare => GivesOwned(declare.Operands[0]),
        _ => tail.UpdatedCollection() is not null,
    });

    /// <summary>What a call, a literal or a jump does with the operand at a position.</summary>
    public Want WantOf(Node parent, int position, Node operand) => parent switch
    {
        Loop loop => WantOf(loop.Variables[position]),
        Recur recur => WantOf(_loops[recur.Target][position]),
        FunctionCall call => WantOf(flow.ModeOf(call.Instance!, call.Instance!.Source.Parameters[position])),
        CollectionLiteral literal => CanOwn(literal, position) && GivesOwned(operand) ? Want.Own : Want.Keep,
        BuiltinCall call when call.Facts.Has(position, Role.Updated) => Want.Own,
        BuiltinCall call when call.Facts.Has(position, Role.Stored) => GivesOwned(operand) ? Want.Own : Want.Keep,
        BuiltinCall call when call.Facts.IsNumeric || call.Facts.Has(position, Role.Read) => Want.Look,

        // A part of a mutable local has no holder, so the whole is shared instead.
        BuiltinCall call when call.Facts.Has(position, Role.Searched) =>
            operand is LocalRef { Local.IsMutable: true } && call.Type.MayBe(InPlacePass.Stamped) ? Want.Keep : Want.Look,
        _ => Want.Keep,
    };

    public Want WantOf(Local variable) => Of(variable) is { Mode: Mode.Owned } ? Want.Own : Want.Keep;

    private static Want WantOf(Mode parameter) => parameter switch
    {
        Mode.Owned => Want.Own,
        Mode.Borrowed => Want.Look,
        _ => Want.Keep,
    };

    private static bool CanOwn(CollectionLiteral literal, int position) => literal.Kind == CollectionKind.Vector
        ? literal.Operands.Length <= TrieVector.Width
        : position % 2 == 1 && literal.Operands.Length <= 2 * TrieVector.Width && literal.ConstantKeys() is not null;

    private void AddRoot(Local local)
    {
        if (flow.ModeOf(instance, local) is var mode and not Mode.Plain)
        {
            _holders[local] = new Holder(local, mode, FunctionDepth, _holders.Count);
        }
    }

    private Node Name(Node node) => Name(node, isLetValue: false);

    private Node Name(Node node, bool isLetValue)
    {
        if (node is Let)
        {
            return NameLets(node, isLetValue);
        }

        if (node is Loop loop)
        {
            _loops[loop.Target] = loop.Variables;
        }

        if (node is Loop or Declare or Swap)
        {
            Array.ForEach(FreeLocals.BoundBy(node), AddRoot);
        }

        if (node is Swap swap && flow.AtomsOwn && instance.TypeOf(swap.Local).MayBe(InPlacePass.Stamped))
        {
            _holders[swap.Local] = new Holder(swap.Local, Mode.Owned, FunctionDepth, _holders.Count);
        }

        var (functions, swaps) = (node is Lambda ? 1 : 0, node is Swap ? 1 : 0);
        (FunctionDepth, _swapDepth) = (FunctionDepth + functions, _swapDepth + swaps);
        var named = node.Map(Name);
        (FunctionDepth, _swapDepth) = (FunctionDepth - functions, _swapDepth - swaps);

        var bindings = new Bindings();
        named = named switch
        {
            Loop start => start with { Initial = NameOperands(start, start.Initial, bindings) },
            BuiltinCall or FunctionCall or CollectionLiteral or Recur =>
                (Operation)named with { Operands = NameOperands(named, ((Operation)named).Operands, bindings) },
            _ => named,
        };
        return bindings.Around(!isLetValue && NeedsHolder(named) ? Bind(named, Want.Keep, bindings) : named);
    }

    private Node NameLets(Node node, bool isLetValue)
    {
        var bindings = new Bindings();
        for (; node is Let let; node = let.Body)
        {
            var value = bindings.Peel(Name(let.Value, isLetValue: true));
            bindings.Add(let.Local, value);
            if (!TryFollow(let.Local, value))
            {
                AddRoot(let.Local);
            }
        }

        return bindings.Around(Name(node, isLetValue));
    }

    private Node[] NameOperands(Node parent, Node[] operands, Bindings bindings)
    {
        bool Involves(Node operand, int position) => Of(operand.Tail()) is not null
            || ((parent is CollectionLiteral || (parent is BuiltinCall call && call.Facts.Has(position, Role.Stored)))
                && WantOf(parent, position, operand) == Want.Own);
        return !operands.Where(Involves).Any() ? operands : [.. operands.Select((operand, position) =>
            bindings.Peel(operand) is var value && (value is LocalRef || value.IsAtom())
                ? value
                : Bind(value, WantOf(parent, position, value), bindings))];
    }

    private LocalRef Bind(Node value, Want want, Bindings bindings)
    {
        var local = new Local("t");
        instance.LocalTypes[local] = value.Type;
        bindings.Add(local, value);
        if (!TryFollow(local, value) && want == Want.Own && value.Type.MayBe(InPlacePass.Stamped))
        {
            _holders[local] = new Holder(local, Mode.Owned, FunctionDepth, _holders.Count);
        }

        return Read(local, value.Span);
    }

    private bool NeedsHolder(Node node) =>
        node.Type.MayBe(InPlacePass.Stamped)
            && (IsBorrowedFromAtom(node) || Followed(node.SearchedCollection() ?? node.PassedValue()) is not null);

    // Inside a swap, the atom's value may be changing.
    private bool IsBorrowedFromAtom(Node node) => node is Deref && flow.AtomsOwn && _swapDepth == 0;

    private Holder? Followed(Node? node) => node is LocalRef { Local.IsMutable: false } ? Of(node) : null;

    /// <summary>Makes a local a holder if its value is that of another holder, a part of that, or an atom's.</summary>
    private bool TryFollow(Local local, Node value)
    {
        if (!value.Type.MayBe(InPlacePass.Stamped))
        {
            return false;
        }

        if (Followed(value.PassedValue() ?? value) is { } same)
        {
            _holders[local] = same;
        }
        else if (Followed(value.SearchedCollection()) is { } parent)
        {
            // nth takes 1.0 for 1, where assoc would throw.
            var call = (BuiltinCall)value;
            var isLoose = _swapDepth > 0 && call.Facts.Has(0, Role.Peeked)
                && call.OperandFor(Role.Key)?.Type.IsOnly(Kinds.Int) == false;
            var key = isLoose ? null : KeyOf(call);
            _holders[local] = new Holder(local, parent.Mode, FunctionDepth, _holders.Count) { Parent = parent, Key = key };
        }
        else if (IsBorrowedFromAtom(value))
        {
            _holders[local] = new Holder(local, Mode.Borrowed, FunctionDepth, _holders.Count) { IsAtomValue = true };
        }

        return _holders.ContainsKey(local);
    }
}
