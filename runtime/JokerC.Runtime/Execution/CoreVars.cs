namespace JokerC.Runtime.Execution;

/// <summary>The vars of joker.core that the runtime itself reads or sets.</summary>
internal static class CoreVars
{
    public static readonly Var Ns = Make("*ns*", null);
    public static readonly Var File = Make("*file*", null);
    public static readonly Var MainFile = Make("*main-file*", null);
    public static readonly Var CommandLineArgs = Make("*command-line-args*", null);
    public static readonly Var Assert = Make("*assert*", Boxes.True);
    public static readonly Var PrintReadably = Make("*print-readably*", Boxes.True);

    /// <summary>The value of <c>*ns*</c>; <c>user</c> on a host's thread that never set it.</summary>
    public static Namespace CurrentNamespace => Ns.Value as Namespace ?? Session.Current.Namespaces.FindOrCreate("user");

    private static Var Make(string name, object? value) => new(NamespaceRegistry.CoreName, name, value);
}
