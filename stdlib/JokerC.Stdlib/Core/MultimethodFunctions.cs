namespace JokerC.Stdlib.Core;

/// <summary>Multimethods and their tables.</summary>
[Library("joker.core")]
internal static class MultimethodFunctions
{
    [Function("multi-fn__", Private = true, Doc = "A multimethod with no methods.")]
    public static MultiFn Make(object? name, object? dispatchFn, object? defaultValue) => new(Printer.Str(name), Calls.Target(dispatchFn), defaultValue);

    [Function("add-method__", Private = true, Mutates = true, Doc = "Sets the method for a dispatch value, and returns the multimethod.")]
    public static MultiFn AddMethod(MultiFn multifn, object? dispatchVal, Callable method)
    {
        multifn.AddMethod(dispatchVal, method);
        return multifn;
    }

    [Function("methods", Doc = "A map from each dispatch value of a multimethod to its method.")]
    public static Map Methods(MultiFn multifn) => multifn.Methods;

    [Function("get-method", Doc = "The method that a multimethod would use for a dispatch value, or nil.")]
    public static Callable? GetMethod(MultiFn multifn, object? dispatchVal) => multifn.FindMethod(dispatchVal);

    [Function("remove-all-methods", Mutates = true, Doc = "Empties the table of a multimethod, and returns the multimethod.")]
    public static MultiFn RemoveAllMethods(MultiFn multifn)
    {
        multifn.RemoveAllMethods();
        return multifn;
    }

    [Function("remove-method", Doc = "Always throws: Joker cannot remove a single method.")]
    public static object RemoveMethod(object? multifn, object? dispatchVal) => throw Unsupported("remove-method");

    [Function("prefer-method", Doc = "Always throws: dispatch values have no hierarchy, so there is nothing to prefer.")]
    public static object PreferMethod(object? multifn, object? dispatchValX, object? dispatchValY) => throw Unsupported("prefer-method");

    [Function("prefers", Doc = "Always throws: dispatch values have no hierarchy, so there are no preferences.")]
    public static object Prefers(object? multifn) => throw Unsupported("prefers");

    private static JokerException Unsupported(string function) => Errors.Thrown(new ExInfo(function + " is not supported in Joker", Map.Empty, null));
}
