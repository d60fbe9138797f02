namespace JokerC.Stdlib.Core;

/// <summary>The program's arguments, settings and end.</summary>
[Library("joker.core")]
internal static class ProgramFunctions
{
    [Variable("*command-line-args*", Doc = "A sequence of the program's arguments, or nil if there are none.")]
    public static Var Arguments => CoreVars.CommandLineArgs;

    [Variable("*assert*", Doc = "While false, assert and :pre and :post conditions expand to nothing.")]
    public static Var Assert => CoreVars.Assert;

    [Constant("*linter-mode*", Doc = "Always false: JokerC has no linter mode.")]
    public static bool LinterMode => false;

    [Constant("*linter-config*", Doc = "Always nil: JokerC has no linter mode.")]
    public static object? LinterConfig => null;

    [Variable("*repl*", Doc = "True at the REPL.")]
    public static Var Repl { get; } = Make("*repl*", Boxes.False);

    [Variable("*1", Doc = "At the REPL, the latest result.")]
    public static Var Latest { get; } = Make("*1", null);

    [Variable("*2", Doc = "At the REPL, the result before the latest.")]
    public static Var SecondLatest { get; } = Make("*2", null);

    [Variable("*3", Doc = "At the REPL, the third latest result.")]
    public static Var ThirdLatest { get; } = Make("*3", null);

    [Variable("*e", Doc = "At the REPL, the latest uncaught error.")]
    public static Var LatestError { get; } = Make("*e", null);

    [Function("exit", Effect = true, Doc = "Ends the program with that status, or 0. Output is flushed, but no finally block runs.")]
    public static void Exit() => Exit(0);

    [Function("exit")]
    public static void Exit(long code) => Session.Current.Exit((int)code);

    private static Var Make(string name, object? value) => new(NamespaceRegistry.CoreName, name, value);
}
