namespace JokerC.Backend.Typing;

/// <summary>
/// Types the whole program. A function gets an instance for each combination of unboxed argument types that it is
/// called with. Types only ever grow, and a body is typed again whenever one that it read has grown.
/// </summary>
internal sealed class TypeInference(LoweredProgram program, bool specializes)
{
    private const int MostInstances = 24;
    private const int DeepestNesting = 100;
    private const int PartSize = 300;

    private readonly Dictionary<(GlobalFunction, int), List<FunctionInstance>> _instances = [];
    private readonly Dictionary<object, List<FunctionInstance>> _readers = [];
    private readonly Queue<FunctionInstance> _stale = [];
    private readonly HashSet<FunctionInstance> _queued = [];
    private int _depth;

    public LoweredProgram Program => program;

    public bool Specializes => specializes;

    /// <param name="addExports">Asks for the instances that a host calls.</param>
    public void Run(Action addExports)
    {
        foreach (var unit in program.Units)
        {
            unit.Parts.AddRange(Group(unit.Forms));
            unit.Parts.ForEach(Infer);
        }

        addExports();
        while (_stale.TryDequeue(out var instance))
        {
            _queued.Remove(instance);
            Infer(instance);
        }
    }

    /// <summary>The instance for a call with operands of these types.</summary>
    public FunctionInstance InstanceFor(GlobalFunction function, int arityIndex, Node[] operands)
    {
        var known = _instances.TryGetValue((function, arityIndex), out var list) ? list : _instances[(function, arityIndex)] = [];

        // A checked entry must get its instance whatever the limit, or it would call itself.
        var canSpecialize = specializes && (known.Count < MostInstances || Array.Exists(operands, operand => operand is Primitive { Kind: PrimitiveKind.Narrow }));
        var exact = Array.ConvertAll(operands, operand => Representation.IsUnboxed(operand.Type) ? operand.Type : StaticType.Any);
        var wanted = canSpecialize ? exact : Array.ConvertAll(exact, _ => StaticType.Any);
        if ((known.Find(each => each.ParameterTypes.SequenceEqual(exact)) ?? known.Find(each => each.ParameterTypes.SequenceEqual(wanted))) is { } existing)
        {
            return existing;
        }

        var arity = function.Code.Arities[arityIndex];
        var instance = new FunctionInstance(function, canSpecialize ? Speculation.AddCheckedEntry(function, arityIndex, wanted) : arity, wanted);
        known.Add(instance);
        if (_depth < DeepestNesting)
        {
            Infer(instance);
        }
        else
        {
            MarkStale(instance);
        }

        return instance;
    }

    /// <summary>Makes the instances that a function runs when it is called as a value.</summary>
    public void NeedEntries(GlobalFunction function)
    {
        if (program.Entries.TryAdd(function, []))
        {
            program.Entries[function] = [.. function.Code.Arities.Select((arity, i) => InstanceFor(function, i, [.. arity.Parameters.Select(local => new LocalRef(arity.Span, local))]))];
        }
    }

    /// <summary>Notes that <paramref name="reader"/> depends on the type of a field or of an instance's result.</summary>
    public void Depend(FunctionInstance reader, object source)
    {
        var readers = _readers.TryGetValue(source, out var known) ? known : _readers[source] = [];
        if (readers is not [.., var last] || last != reader)
        {
            readers.Add(reader);
        }
    }

    public void Grown(object source)
    {
        if (_readers.Remove(source, out var readers))
        {
            readers.ForEach(MarkStale);
        }
    }

    // One method for each form would be slow to start, and one for them all too large to optimise.
    private static IEnumerable<FunctionInstance> Group(List<Node> forms)
    {
        for (int start = 0, end = 0; start < forms.Count; start = end)
        {
            for (var size = forms[end++].Size(); end < forms.Count && (size += forms[end].Size()) <= PartSize;)
            {
                end++;
            }

            var span = forms[start].Span;
            yield return new FunctionInstance(null, new Arity(span, [], false, new Do(span, [.. forms[start..end], new Constant(span, null)])), []);
        }
    }

    private void MarkStale(FunctionInstance instance)
    {
        if (_queued.Add(instance))
        {
            _stale.Enqueue(instance);
        }
    }

    private void Infer(FunctionInstance instance)
    {
        _depth++;
        instance.Body = new BodyTyper(this, instance).Run();
        _depth--;
        if (!instance.Body.Type.IsOnly(instance.Result))
        {
            instance.Result |= instance.Body.Type;
            Grown(instance);
        }
    }
}
