namespace JokerC.Stdlib.Paths;

/// <summary>Works on paths as text, without asking the file system.</summary>
internal static class PathText
{
    public static char Separator => OperatingSystem.IsWindows() ? '\\' : '/';

    public static char ListSeparator => OperatingSystem.IsWindows() ? ';' : ':';

    public static bool IsSeparator(char c) => c == '/' || c == Separator;

    /// <summary>The length of a leading <c>C:</c> or <c>\\host\share</c> on Windows; elsewhere 0.</summary>
    public static int VolumeLength(string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            return 0;
        }

        return path is [_, ':', ..] ? 2 : path is ['\\' or '/', '\\' or '/', ..] ? Path.GetPathRoot(path.AsSpan()).TrimEnd(@"\/").Length : 0;
    }

    public static bool IsAbsolute(string path) => OperatingSystem.IsWindows() ? Path.IsPathFullyQualified(path) : path.StartsWith('/');

    /// <summary>The volume with any separator after it.</summary>
    public static string Root(string path)
    {
        int volume = VolumeLength(path);
        return path[..(volume < path.Length && IsSeparator(path[volume]) ? volume + 1 : volume)].Replace('/', Separator);
    }

    /// <summary>The names between the separators, after the volume.</summary>
    public static string[] Elements(string path) => path[VolumeLength(path)..].Split(['/', Separator], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The shortest path that means the same, if no element is a link.</summary>
    public static string Clean(string path)
    {
        string root = Root(path);
        string cleaned = root + string.Join(Separator, CleanElements(path));
        return cleaned.Length == 0 || cleaned is [_, ':'] && root.Length == 2 ? cleaned + "." : cleaned;
    }

    public static string Join(params ReadOnlySpan<string> paths)
    {
        while (paths is ["", ..])
        {
            paths = paths[1..];
        }

        return paths.IsEmpty ? "" : Clean(string.Join(Separator, paths));
    }

    /// <summary>The text up to and with the last separator, and the text after it.</summary>
    public static (string Directory, string Name) Split(string path)
    {
        int start = Math.Max(path.AsSpan().LastIndexOfAny('/', Separator) + 1, VolumeLength(path));
        return (path[..start], path[start..]);
    }

    public static string Directory(string path) => Clean(Split(path).Directory);

    public static string Base(string path) => path.Length == 0 ? "." : Elements(path) is [.., var last] ? last : Separator.ToString();

    public static string[] SplitList(string paths) => paths.Length == 0 ? [] : paths.Split(ListSeparator);

    /// <summary>The path that leads from one path to another; null if that depends on the current directory.</summary>
    public static string? Relative(string from, string to)
    {
        var comparison = OperatingSystem.IsWindows() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        List<string> source = CleanElements(from);
        List<string> target = CleanElements(to);
        int common = 0;
        while (common < source.Count && common < target.Count && source[common].Equals(target[common], comparison))
        {
            common++;
        }

        if (!Root(from).Equals(Root(to), comparison) || (common < source.Count && source[common] == ".."))
        {
            return null;
        }

        return Clean(string.Join(Separator, [.. source[common..].ConvertAll(_ => ".."), .. target[common..]]));
    }

    private static List<string> CleanElements(string path)
    {
        bool isRooted = Root(path).EndsWith(Separator);
        List<string> kept = [];
        foreach (string element in Elements(path))
        {
            if (element == ".." && kept is [.., not ".."])
            {
                kept.RemoveAt(kept.Count - 1);
            }
            else if (element != "." && !(element == ".." && isRooted))
            {
                kept.Add(element);
            }
        }

        return kept;
    }
}
