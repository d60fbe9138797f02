using System.Runtime.InteropServices;
using JokerC.Cli.Commands;

namespace JokerC.Cli.Expressions;

/// <summary>Replaces this process, which is the only way to stop an evaluator that is deep in a library call.</summary>
internal static partial class Restart
{
    /// <summary>Runs the same command line with <c>--compile</c>. Returns only if the system refuses.</summary>
    public static void Compiled()
    {
        var (host, given) = (Environment.ProcessPath ?? "", Environment.GetCommandLineArgs());
        var optionsStart = given is [_, "eval", ..] ? 2 : 1;
        var wordsStart = Path.GetFileName(host) == "dotnet" ? 0 : 1;
        RemoveDiagnosticSocket();
        _ = Execute(host, [host, .. given[wordsStart..optionsStart], RunOptions.CompileName, .. given[optionsStart..], null]);
    }

    // .NET would remove it on exit, and the new runtime wants the same name.
    private static void RemoveDiagnosticSocket()
    {
        try
        {
            var name = $"dotnet-diagnostic-{Environment.ProcessId}-*-socket";
            Array.ForEach(Directory.GetFiles(Path.GetTempPath(), name), File.Delete);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // Then there is none, or it stays behind.
        }
    }

    [LibraryImport("libc", EntryPoint = "execv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Execute(string path, string?[] arguments);
}
