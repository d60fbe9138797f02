namespace JokerC.Backend.Packaging;

/// <summary>How .NET is set up for a compiled program. The jokerc project repeats the collector's, because it hosts <c>jokerc run</c>.</summary>
internal static class RuntimeSettings
{
    /// <summary>Each value is JSON.</summary>
    public static readonly (string Name, string Value)[] All =
    [

        // A background collector costs a thread at start-up and barriers ever after.
        ("System.GC.Concurrent", "false"),

        // The default follows the processor's cache, which can be 100 MB. A nursery of 16 MB or more measured slower, too.
        ("System.GC.Gen0MaxBudget", "6291456"),
        ("System.Globalization.Invariant", "true"),

        // Scripts are too short-lived to earn back the time spent in instrumented code.
        ("System.Runtime.TieredPGO", "false"),

        // Where the library is precompiled, the few methods left to the JIT are the vectorised ones, and hot.
        ("System.Runtime.TieredCompilation.QuickJit", AssemblyFacts.Find(BuiltinCatalog.BaseLibrary)!.IsPrecompiled ? "false" : "true"),
    ];
}
