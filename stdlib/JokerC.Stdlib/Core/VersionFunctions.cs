namespace JokerC.Stdlib.Core;

/// <summary>The version of Joker whose language this implements.</summary>
[Library("joker.core")]
internal static class VersionFunctions
{
    private const long Major = 1;
    private const long Minor = 9;
    private const long Incremental = 0;

    [Constant("*joker-version*", Doc = "The version of the Joker language, as a map of :major, :minor and :incremental.")]
    public static Map Parts => Map.Of(Keyword.Intern("major"), Major, Keyword.Intern("minor"), Minor, Keyword.Intern("incremental"), Incremental);

    [Function("joker-version", Doc = "The version of the Joker language, as a string.")]
    public static string JokerVersion() => $"{Major}.{Minor}.{Incremental}";
}
