namespace JokerC.Runtime.Values;

/// <summary>A multimethod: a function that looks up what to call by the result of another.</summary>
internal sealed class MultiFn : Fn
{
    private readonly string _name;
    private readonly Callable _dispatch;
    private readonly object? _defaultValue;

    // Shared with the copies that with-meta makes.
    private readonly Atom _table;

    public MultiFn(string name, Callable dispatch, object? defaultValue)
        : this(name, dispatch, defaultValue, new Atom(Map.Empty), null)
    {
    }

    private MultiFn(string name, Callable dispatch, object? defaultValue, Atom table, Map? meta)
    {
        _name = name;
        _dispatch = dispatch;
        _defaultValue = defaultValue;
        _table = table;
        Meta = meta;
    }

    public override string DisplayName => _name;

    public override Map? Meta { get; }

    public Map Methods => (Map)_table.Value!;

    public override object WithMeta(Map? meta) => new MultiFn(_name, _dispatch, _defaultValue, _table, meta);

    public void AddMethod(object? dispatchValue, Callable method)
    {
        using var change = _table.BeginChange();
        change.Commit(Methods.Assoc(dispatchValue, method));
    }

    public void RemoveAllMethods() => _table.Exchange(Map.Empty);

    /// <summary>The method for a dispatch value, else the default method, else null.</summary>
    public Callable? FindMethod(object? dispatchValue)
    {
        var methods = Methods;
        return (Callable?)(methods.TryGet(dispatchValue, out var method) ? method : methods.Get(_defaultValue, null));
    }

    public Exception NoMethodFor(object? dispatchValue) => Errors.Thrown(
        new ExInfo($"No method in multimethod '{_name}' for dispatch value: {Printer.Readable(dispatchValue)}", Map.Empty, null));

    public override object? Invoke(object? a) => MethodFor(_dispatch.Invoke(a)).Invoke(a);

    public override object? Invoke(object? a, object? b) => MethodFor(_dispatch.Invoke(a, b)).Invoke(a, b);

    public override object? Invoke(object? a, object? b, object? c) => MethodFor(_dispatch.Invoke(a, b, c)).Invoke(a, b, c);

    // Each callee may keep or change the array it is given.
    public override object? InvokeMany(object?[] arguments) => MethodFor(_dispatch.Apply(Arrays.Copy(arguments))).Apply(arguments);

    private Callable MethodFor(object? dispatchValue)
    {
        StackGuard.Check();
        return FindMethod(dispatchValue) ?? throw NoMethodFor(dispatchValue);
    }
}
