using JokerC.Frontend.Ir;

namespace JokerC.Frontend.Compilation;

/// <summary>
/// Makes a constant of a path that a top-level <c>load-file</c> works out from <c>*file*</c>, which is fixed when the
/// program is built. The file is then compiled in, and later forms can use its macros.
/// </summary>
internal sealed class ScriptPaths
{
    private static readonly string[] PathFunctions = ["joker.core/str", "joker.filepath/dir", "joker.filepath/join", "joker.filepath/clean"];

    // The paths that vars and locals hold.
    private readonly Dictionary<object, string> _known = [];
    private readonly HashSet<Var> _defined = [];
    private readonly HashSet<Var> _changeable = [];

    /// <summary>Must be given every top-level form, in order.</summary>
    public Node Fold(Node form)
    {
        form.Walk(node =>
        {
            if (node is VarObject reified)
            {
                _changeable.Add(reified.Var);
            }
            else if (node is Def { Value: not null } def && !_defined.Add(def.Var))
            {
                _changeable.Add(def.Var);
            }
        });
        return FoldUnconditional(form);
    }

    private Node FoldUnconditional(Node node)
    {
        switch (node)
        {
            case Def { Value: { } value } def when PathOf(value) is { } path:
                _known[def.Var] = path;
                return node;
            case Let let when PathOf(let.Value) is { } path:
                _known[let.Local] = path;
                return let with { Body = FoldUnconditional(let.Body) };
            case Do:
                return node.Map(FoldUnconditional);
            case Call { Arguments: [var argument] } call when NamespaceCalls.CoreName(call.Callee) == "load-file" && PathOf(argument) is { } path:
                return call with { Arguments = [new Constant(argument.Span, path)] };
            default:
                return node;
        }
    }

    private string? PathOf(Node node) => node switch
    {
        LocalRef use => _known.GetValueOrDefault(use.Local),
        VarRef { Var: var variable } when !_changeable.Contains(variable) =>
            variable == CoreVars.File || variable == CoreVars.MainFile ? variable.Value as string : _known.GetValueOrDefault(variable),
        Call { Callee: VarRef { Var: var function } } call when PathFunctions.Contains(function.FullName) && !_changeable.Contains(function) => Apply(function, call.Arguments),
        _ => null,
    };

    private string? Apply(Var function, Node[] arguments)
    {
        var texts = Array.ConvertAll(arguments, object? (argument) => argument is Constant { Value: string text } ? text : PathOf(argument));
        var hasArity = arguments.Length == 1 || function.Name is "str" or "join";
        return hasArity && !texts.Contains(null) && Array.Exists(arguments, argument => argument is not Constant) ? function.InvokeMany(texts) as string : null;
    }
}
