using JokerC.Dependencies;
using JokerC.Stdlib.Core;

namespace JokerC.Cli.Commands;

/// <summary>What the command line says about finding libraries. Kept apart from the command-line library, which <c>run</c> skips.</summary>
internal sealed class DependencyFlags
{
    public const string ClasspathName = "--classpath";
    public const string LockedName = "--locked";
    public const string OfflineName = "--offline";

    public string? Classpath { get; set; }

    public bool IsLocked { get; set; }

    public bool IsOffline { get; set; }

    /// <summary>What a cached compilation must have in common with this one.</summary>
    public string CacheKey => string.Concat(IsLocked ? LockedName : "", "\n", Classpath ?? Environment.GetEnvironmentVariable("JOKER_CLASSPATH"));

    public FetchOptions Fetching => new()
    {
        IsLocked = IsLocked,
        IsOffline = IsOffline,
        Progress = Terminal.Progress,
        Warn = message => Terminal.WriteLine("jokerc: warning: " + message),
    };

    /// <summary>Takes the option at <paramref name="at"/>, if it is one of these, leaving the index on its last word.</summary>
    public bool TryTake(string[] arguments, ref int at)
    {
        switch (arguments[at])
        {
            case LockedName:
                return IsLocked = true;
            case OfflineName:
                return IsOffline = true;
            case ClasspathName when at + 1 < arguments.Length:
                Classpath = arguments[++at];
                return true;
            case var word when word.StartsWith(ClasspathName + "=", StringComparison.Ordinal):
                Classpath = word[(ClasspathName.Length + 1)..];
                return true;
            default:
                return false;
        }
    }

    /// <summary>Sets <c>*classpath*</c> for every session of this process.</summary>
    public void SetClasspath()
    {
        if (Classpath is not null)
        {
            LoadingFunctions.Classpath.Set(LoadingFunctions.SplitClasspath(Classpath));
        }
    }
}
