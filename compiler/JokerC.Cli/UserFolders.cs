namespace JokerC.Cli;

/// <summary>Where jokerc keeps its own files.</summary>
internal static class UserFolders
{
    public static string Cache => Setting("JOKERC_CACHE") ?? Within("XDG_CACHE_HOME", ".cache");

    public static string State => Within("XDG_STATE_HOME", Path.Combine(".local", "state"));

    private static string Within(string variable, string underHome) => Path.Combine(
        Setting(variable) ?? Setting("LOCALAPPDATA") ?? Path.Combine(Setting("HOME") ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), underHome),
        "jokerc");

    private static string? Setting(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
