using JokerC.Stdlib.Namespaces;

namespace JokerC.Stdlib.Core;

/// <summary>Reads, sets and rebinds vars.</summary>
[Library("joker.core")]
internal static class VarFunctions
{
    [Function("var?", Doc = "Whether v is a var.")]
    public static bool IsVar(object? v) => v is Var;

    [Function("var-get", Doc = "The value of a var.")]
    public static object? VarGet(Var x) => x.Value;

    [Function("var-set", Mutates = true, Doc = "Sets the value of a var, and gives that value.")]
    public static object? VarSet(Var x, object? val)
    {
        x.Set(val);
        return val;
    }

    [Function("bound?", Doc = "Whether each of the vars has a value.")]
    public static bool AreBound(params object?[] vars) => Array.TrueForAll(vars, variable => Args.As<Var>(variable).IsBound);

    [Function("any-macro?__", Private = true, Doc = "Whether one of the symbols names a macro in the current namespace.")]
    public static bool IsAnyMacro(params object?[] names) => Array.Exists(names, name => CoreVars.CurrentNamespace.Resolve(Args.As<Symbol>(name)) is { IsMacro: true });

    [Function("push-bindings__", Private = true, Doc = "Binds each var to the value after it.")]
    public static SavedBindings PushBindings(params object?[] varsAndValues)
    {
        for (var i = 0; i < varsAndValues.Length; i += 2)
        {
            Args.As<Var>(varsAndValues[i]);
        }

        var saved = new SavedBindings();
        for (var i = 0; i < varsAndValues.Length; i += 2)
        {
            saved.Bind((Var)varsAndValues[i]!, varsAndValues[i + 1]);
        }

        return saved;
    }

    [Function("pop-bindings__", Private = true, Doc = "Ends the bindings that push-bindings__ made.")]
    public static void PopBindings(SavedBindings saved) => saved.Dispose();

    [Function("with-bindings*", Doc = "Calls f with args while each var in binding-map has the value given there.")]
    [Function("with-redefs-fn", Doc = "Calls f with args while each var in binding-map is replaced by the value given there.")]
    public static object? WithBindings(Map bindingMap, Callable f, params object?[] args)
    {
        List<object?> varsAndValues = [];
        foreach (var (variable, value) in bindingMap)
        {
            varsAndValues.AddRange(variable, value);
        }

        using var saved = PushBindings([.. varsAndValues]);
        return f.Apply(args);
    }
}
