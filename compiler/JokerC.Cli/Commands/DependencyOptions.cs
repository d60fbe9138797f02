using System.CommandLine;
using JokerC.Dependencies;

namespace JokerC.Cli.Commands;

/// <summary>The options of every command that looks for libraries.</summary>
internal static class DependencyOptions
{
    private static readonly Option<string> Classpath = new(DependencyFlags.ClasspathName)
    {
        Description = $"Folders to search for libraries, separated by '{Path.PathSeparator}'; an empty one is the usual search. Default: JOKER_CLASSPATH.",
    };

    private static readonly Option<bool> Locked = new(DependencyFlags.LockedName) { Description = "Use only what jokerc.lock pins, and never change it." };
    private static readonly Option<bool> Offline = new(DependencyFlags.OfflineName) { Description = "Use only dependencies that are already cached." };

    public static Command AddTo(Command command)
    {
        command.Add(Classpath);
        command.Add(Locked);
        command.Add(Offline);
        return command;
    }

    /// <summary>Sets the classpath, and gives the rest.</summary>
    public static FetchOptions Apply(ParseResult parsed)
    {
        var flags = new DependencyFlags { Classpath = parsed.GetValue(Classpath), IsLocked = parsed.GetValue(Locked), IsOffline = parsed.GetValue(Offline) };
        flags.SetClasspath();
        return flags.Fetching;
    }
}
