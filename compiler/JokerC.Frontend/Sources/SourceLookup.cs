namespace JokerC.Frontend.Sources;

/// <summary>Gets the source that <c>require</c> or <c>load-file</c> asks for, or throws a Joker error.</summary>
internal static class SourceLookup
{
    public static SourceFile? TryFind(ISourceProvider sources, string library, List<string> tried) =>
        EmbeddedSources.Find(library) is { } text
            ? new SourceFile($"<{library}>", $"<{library}>", text) { IsBuiltin = true }
            : sources.Find(new LibraryRequest(library, CoreVars.File.Value as string, CoreVars.CurrentNamespace.Name), tried);

    public static SourceFile Find(ISourceProvider sources, string library)
    {
        List<string> tried = [];
        return TryFind(sources, library, tried) ?? throw Errors.Eval($"Unable to find namespace {library}; tried {string.Join(", ", tried)}");
    }

    public static SourceFile Open(ISourceProvider sources, string path)
    {
        try
        {
            return SourceFile.Read(path, sources.Root);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Errors.Eval($"Unable to load {path}: {(Path.Exists(path) ? fault.Message : "no such file")}");
        }
    }
}
