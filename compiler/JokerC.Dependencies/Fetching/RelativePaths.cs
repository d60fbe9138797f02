namespace JokerC.Dependencies.Fetching;

/// <summary>Paths within a source: separated by slashes, and never leading out of it on any platform.</summary>
internal static class RelativePaths
{
    /// <summary>Follows <paramref name="path"/> from <paramref name="folder"/>; null if it is absolute or climbs above the root.</summary>
    public static string? Resolve(string folder, string path)
    {
        if (path.StartsWith('/') || path.Any(character => character is '\\' or ':' || char.IsControl(character)))
        {
            return null;
        }

        List<string> segments = [];
        foreach (var segment in $"{folder}/{path}".Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            switch (segment)
            {
                case ".":
                    break;
                case ".." when segments.Count == 0:
                    return null;
                case "..":
                    segments.RemoveAt(segments.Count - 1);
                    break;
                default:
                    segments.Add(segment);
                    break;
            }
        }

        return string.Join('/', segments);
    }

    public static string Parent(string path) => path[..Math.Max(0, path.LastIndexOf('/'))];

    public static string Escape(string path) => string.Join('/', path.Split('/').Select(Uri.EscapeDataString));
}
