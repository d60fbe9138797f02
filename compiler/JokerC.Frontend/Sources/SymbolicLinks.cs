using JokerC.Stdlib.Paths;

namespace JokerC.Frontend.Sources;

/// <summary>A script is often installed as a link to it, while its libraries stay beside the real file.</summary>
internal static class SymbolicLinks
{
    /// <summary>The full path of the file that a link leads to; null if the path is no link, or leads to no file.</summary>
    public static string? TargetOf(string? path)
    {
        try
        {
            // File.ResolveLinkTarget takes ".." by its spelling, which is wrong in a folder that is a link itself.
            return Path.IsPathRooted(path) && new FileInfo(path).LinkTarget is not null
                ? FilepathFunctions.ResolveLinks(path)
                : null;
        }
        catch (Exception fault) when (fault is JokerException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>The places that a file is in, in the order to search them: its target if it is a link, and then itself.</summary>
    public static string?[] PlacesOf(string? path) => TargetOf(path) is { } target ? [target, path] : [path];
}
