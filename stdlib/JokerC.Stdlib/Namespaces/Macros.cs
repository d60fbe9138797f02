namespace JokerC.Stdlib.Namespaces;

/// <summary>Finds and applies macros in the current namespace.</summary>
internal static class Macros
{
    /// <summary>The macro that a symbol at the head of a list means. Nothing shadows a special form.</summary>
    public static Var? Named(Symbol head) =>
        !IsSpecial(head) && CoreVars.CurrentNamespace.Resolve(head) is { IsMacro: true } macro ? macro : null;

    public static object? ExpandOnce(object? form) => form is Seq { First: Symbol head } call && Named(head) is { } macro
        ? Callable.From(macro.Value).Apply([form, Map.Empty, .. Seqs.ToArray(call.Rest)])
        : form;

    public static bool IsSpecial(Symbol symbol) => symbol is
    {
        Namespace: null,
        Name: "quote" or "if" or "do" or "def" or "var" or "recur" or "throw" or "try" or "catch" or "finally" or "fn*" or "let*" or "loop*" or "letfn*",
    };
}
