using System.Runtime.InteropServices;

namespace JokerC.Stdlib.Core;

/// <summary>What a program runs on. The names speak of Go because Joker's do.</summary>
[Library("joker.runtime", Doc = "Facts about what the program runs on.")]
internal static class RuntimeFunctions
{
    [Function("joker-version", Doc = "The version of the Joker language, with a leading v.")]
    public static string JokerVersion() => "v" + VersionFunctions.JokerVersion();

    [Function("go-version", Doc = "The name and version of the .NET runtime, which takes the place of Go's.")]
    public static string HostVersion() => RuntimeInformation.FrameworkDescription;

    [Function("go-root", Doc = "The folder of the .NET runtime, which takes the place of Go's; in a native executable, the executable's own.")]
    public static string HostRoot() => RuntimeEnvironment.GetRuntimeDirectory();
}
