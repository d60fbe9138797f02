namespace JokerC.Backend.Packaging;

/// <summary>How .NET is set up for a compiled program. The jokerc project repeats the collector's, because it hosts <c>jokerc run</c>.</summary>
internal static class RuntimeSettings
{
    /// <summary>Each value is JSON.</summary>
    public static readonly (string Name, string Value)[] All =
    [

        // A background collector costs a thread at start-up and barriers ever after.
        ("System.GC.Concurrent", "false"),

        // The default follows the processor's cache, so a stream's memory would vary from machine to machine.
        ("System.GC.Gen0Size", "16777216"),
        ("System.Globalization.Invariant", "true"),
    ];
}
