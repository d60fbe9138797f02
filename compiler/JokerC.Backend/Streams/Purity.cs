namespace JokerC.Backend.Streams;

/// <summary>
/// Says whether code has no effect, so that it may run early and on another thread. That holds only if the values that it
/// reads from outside hide no code: no function, and no lazy sequence that is yet to be computed.
/// </summary>
internal sealed class Purity
{
    private readonly Dictionary<GlobalFunction, bool> _functions = [];

    /// <summary>Whether code has no effect but on its own variables, and jumps nowhere outside itself.</summary>
    /// <param name="mayAssign">It may use mutable locals from outside as well.</param>
    public bool IsPure(Node code, bool mayAssign = false)
    {
        HashSet<object> own = [];
        return !code.Contains(node =>
        {
            own.UnionWith(FreeLocals.BoundBy(node));
            own.UnionWith(((node as Loop)?.Target ?? (node as Block)?.Target) is { } target ? [target] : []);
            return node switch
            {
                LocalRef { Local.IsMutable: true } use => !mayAssign && !own.Contains(use.Local),
                Assign assign => !mayAssign && !own.Contains(assign.Local),
                Recur recur => !own.Contains(recur.Target),
                Break exit => !own.Contains(exit.Target),
                _ => !IsPureStep(node),
            };
        });
    }

    /// <summary>The vars that pure code reads, itself or through the functions that it calls.</summary>
    public static List<FieldRef> FieldsRead(Node code)
    {
        List<FieldRef> fields = [];
        HashSet<GlobalFunction> seen = [];
        void Visit(Node root) => root.Walk(node =>
        {
            fields.AddRange(node is FieldRef read ? [read] : []);
            if (FunctionOf(node) is { } function && seen.Add(function))
            {
                Visit(function.Code);
            }
        });
        Visit(code);
        return [.. fields.DistinctBy(read => read.Field)];
    }

    private static GlobalFunction? FunctionOf(Node node) => (node as FunctionCall)?.Function ?? (node as FunctionRef)?.Function;

    private static bool IsPure(Builtin builtin) => !builtin.IsFunction || Array.TrueForAll(builtin.Arities, arity =>
        builtin.FactsFor(arity.Parameters.Length) is var facts && facts.Is(Facts.Pure));

    private bool IsPureStep(Node node) => node switch
    {
        BuiltinCall call => call.Facts.Is(Facts.Pure),
        BuiltinRef value => IsPure(value.Builtin),
        FunctionCall or FunctionRef => IsPure(FunctionOf(node)!),
        FieldRef read => read.Field.IsSetBeforeUse,
        Constant constant => !Inertness.HidesCode(constant.Value),
        _ => node is LocalRef or Let or Do or If or Loop or Block or Declare or ForEach or Call or Lambda or Arity or LetFn
            or CollectionLiteral or RestArguments or Primitive or Throw,
    };

    // A function that calls itself is left alone, since it might not end for an item that the program never reaches.
    private bool IsPure(GlobalFunction function) =>
        _functions.TryAdd(function, false) ? _functions[function] = IsPure(function.Code) : _functions[function];
}
