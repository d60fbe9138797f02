using System.Text;

namespace JokerC.Dependencies.Fetching;

/// <summary>The symbolic links of a commit. None of them reaches the disk.</summary>
internal static class RepositoryLinks
{
    /// <summary>A link to a file or folder of the commit becomes a copy of it; any other link is left out.</summary>
    public static Dictionary<string, byte[]> Follow(Dictionary<string, byte[]> files, Dictionary<string, byte[]> links)
    {
        Dictionary<string, byte[]> all = new(files);
        foreach (var (link, text) in links)
        {
            if (RelativePaths.Resolve(RelativePaths.Parent(link), Encoding.UTF8.GetString(text)) is { Length: > 0 } target)
            {
                bool IsInTarget(string path) => path == target || path.StartsWith(target + "/", StringComparison.Ordinal);
                foreach (var (path, content) in files.Where(file => IsInTarget(file.Key)))
                {
                    all.TryAdd(link + path[target.Length..], content);
                }
            }
        }

        return all;
    }
}
