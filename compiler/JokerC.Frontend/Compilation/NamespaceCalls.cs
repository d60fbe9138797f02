using JokerC.Frontend.Ir;

namespace JokerC.Frontend.Compilation;

/// <summary>Recognises the calls of joker.core that the compiler acts on.</summary>
internal static class NamespaceCalls
{
    public static string? CoreName(Node node) => node is VarRef { Var: { NamespaceName: NamespaceRegistry.CoreName, Builtin: not null } core } ? core.Name : null;

    /// <summary>Brings in code: compiled in when its arguments are constants, else left to the evaluator.</summary>
    public static bool Loads(string? function) => function is "require" or "use" or "load" or "load-file" or "requiring-resolve";

    /// <summary>Changes what names mean, and may stand anywhere.</summary>
    public static bool Renames(string? function) => function is "alias" or "refer" or "create-ns";

    /// <summary>Changes what names mean, and is followed only at the top level.</summary>
    public static bool RenamesAtTopLevel(string? function) => function is "in-ns" or "ns-meta__" or "ns-unalias" or "ns-unmap";

    public static bool HasConstantArguments(Call call) => Array.TrueForAll(call.Arguments, argument => argument is Constant);
}
