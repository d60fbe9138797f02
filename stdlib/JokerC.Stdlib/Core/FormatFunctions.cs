namespace JokerC.Stdlib.Core;

/// <summary>Formatting with Go's verbs.</summary>
[Library("joker.core")]
internal static class FormatFunctions
{
    [Function("format", Doc = "The string fmt with each verb (%d, %s, %.2f, %v and the rest of Go's) replaced by an argument. A verb that does not fit its argument prints a complaint instead of throwing.")]
    [Is(Facts.Pure), Gives("string")]
    public static string Format(string fmt, params object?[] args) => GoFormat.Format(fmt, args);

    [Function("printf", Doc = "Prints what format gives for the same arguments.")]
    public static void Printf(string fmt, params object?[] args)
    {
        string text = GoFormat.Format(fmt, args);
        StandardStreams.CurrentOut.Write(text);
    }
}
