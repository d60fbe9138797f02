using JokerC.Frontend.Sources;

namespace JokerC.Frontend.Compilation;

/// <summary>A file that <c>joker.io/resource</c> has read.</summary>
/// <param name="Name">What a compiled library keeps it under, among the files that it loads.</param>
/// <param name="Path">Where it was looked for on disk.</param>
internal sealed record Resource(string Name, string Path, string Text)
{
    /// <summary>Reads the file that the code which is being analysed means by that path.</summary>
    public static Resource Read(ISourceProvider sources, string path)
    {
        var name = $"resource {path} of {CoreVars.CurrentNamespace.Name}";
        var folder = System.IO.Path.GetDirectoryName(CoreVars.File.Value as string) ?? "";
        var fullPath = System.IO.Path.GetFullPath(System.IO.Path.Combine(folder, path));
        if (sources.FindPacked(name) is { } packed)
        {
            return new Resource(name, fullPath, packed.Text);
        }

        sources.Consulted.Add(fullPath);
        return new Resource(name, fullPath, Files.ReadAllText(fullPath));
    }
}
