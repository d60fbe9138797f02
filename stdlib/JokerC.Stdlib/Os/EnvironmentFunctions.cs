using System.Collections;
using System.Text;
using JokerC.Stdlib.Paths;

namespace JokerC.Stdlib.Os;

/// <summary>The environment variables of joker.os, and the directories that they name.</summary>
[Library("joker.os", Effect = true)]
internal static class EnvironmentFunctions
{
    [Function("get-env", Doc = "The value of the environment variable, or nil if it is not set.")]
    public static string? Get(string key) => IsName(key) ? Environment.GetEnvironmentVariable(key) : null;

    [Function("set-env", Doc = "Sets an environment variable, for this program and the ones it starts later.")]
    public static void Set(string key, string value)
    {
        if (!IsName(key) || value.Contains('\0'))
        {
            throw Errors.Eval($"Cannot set {Printer.Readable(key)}: a name must not be empty or hold =, and neither name nor value may hold U+0000");
        }

        Environment.SetEnvironmentVariable(key, value);
    }

    [Function("unset-env", Doc = "Removes an environment variable, if it is set.")]
    public static void Unset(string key)
    {
        if (IsName(key))
        {
            Environment.SetEnvironmentVariable(key, null);
        }
    }

    [Function("clearenv", Doc = "Removes every environment variable.")]
    public static void Clear()
    {
        foreach (var (key, _) in All())
        {
            Unset((string)key!);
        }
    }

    [Function("env", Doc = "A map of all environment variables.")]
    public static Map All()
    {
        var variables = new MapBuilder();
        foreach (DictionaryEntry entry in Environment.GetEnvironmentVariables())
        {
            variables.Set(entry.Key, entry.Value);
        }

        return variables.Build();
    }

    [Function("expand-env", Doc = "s with each $NAME or ${NAME} replaced by that environment variable, or by nothing if it is not set.")]
    public static string Expand(string s)
    {
        var text = new StringBuilder();
        for (int at = 0; at < s.Length;)
        {
            var (name, length) = s[at] == '$' ? ReferenceIn(s.AsSpan(at + 1)) : ("", 0);
            _ = length == 0 ? text.Append(s[at]) : text.Append(Get(name));
            at += 1 + length;
        }

        return text.ToString();
    }

    [Function("temp-dir", Doc = "The directory for temporary files: $TMPDIR, or else /tmp.")]
    public static string TempDirectory() => OperatingSystem.IsWindows() ? PathText.Clean(Path.GetTempPath()) : NonEmpty("TMPDIR") ?? "/tmp";

    [Function("user-home-dir", Doc = "The user's home directory, from $HOME. Throws if that is not set.")]
    public static string HomeDirectory() => Required(OperatingSystem.IsWindows() ? "USERPROFILE" : "HOME");

    [Function("user-cache-dir", Doc = "The directory for the user's cached data: on Linux $XDG_CACHE_HOME, or else ~/.cache.")]
    public static string CacheDirectory() => UserDirectory("LocalAppData", "/Library/Caches", "XDG_CACHE_HOME", "/.cache");

    [Function("user-config-dir", Doc = "The directory for the user's settings: on Linux $XDG_CONFIG_HOME, or else ~/.config.")]
    public static string ConfigDirectory() => UserDirectory("AppData", "/Library/Application Support", "XDG_CONFIG_HOME", "/.config");

    private static bool IsName(string key) => key.Length > 0 && !key.AsSpan().ContainsAny('=', '\0');

    private static string? NonEmpty(string key) => Get(key) is { Length: > 0 } value ? value : null;

    private static string Required(string key) => NonEmpty(key) ?? throw Errors.Eval($"${key} is not defined");

    private static string UserDirectory(string windowsVariable, string underMacHome, string variable, string underHome) =>
        OperatingSystem.IsWindows() ? Required(windowsVariable)
        : OperatingSystem.IsMacOS() ? HomeDirectory() + underMacHome
        : NonEmpty(variable) ?? HomeDirectory() + underHome;

    /// <summary>The name in what follows a dollar sign, and how much of the text it takes up.</summary>
    private static (string Name, int Length) ReferenceIn(ReadOnlySpan<char> text)
    {
        if (text is ['{', ..])
        {
            int close = text.IndexOf('}');
            return close < 0 ? ("", 1) : (text[1..close].ToString(), close + 1);
        }

        // The shell's own variables have names of one character.
        int length = text is ['*' or '#' or '$' or '@' or '!' or '?' or '-' or (>= '0' and <= '9'), ..] ? 1 : 0;
        for (bool isWord = length == 0; isWord && length < text.Length && (char.IsAsciiLetterOrDigit(text[length]) || text[length] == '_');)
        {
            length++;
        }

        return (text[..length].ToString(), length);
    }
}
