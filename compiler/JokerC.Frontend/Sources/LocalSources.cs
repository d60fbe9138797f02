namespace JokerC.Frontend.Sources;

/// <summary>Finds libraries on disk: in the folder that <c>ns-sources</c> gives, else beside the requiring file.</summary>
internal sealed class LocalSources(string root) : ISourceProvider
{
    private readonly List<(Pattern Names, string Folder)> _declared = [];

    public string Root => root;

    public ISet<string> Consulted { get; } = new HashSet<string>();

    public void Declare(object pattern, Map source, string? declaringFile)
    {
        var url = Args.As<string>(source.Get(Keyword.Intern("url")));
        var besideFile = Path.Combine(Path.GetDirectoryName(declaringFile) ?? root, url);
        _declared.Add((pattern as Pattern ?? Pattern.Compile(Args.As<string>(pattern)), Directory.Exists(besideFile) ? besideFile : url));
    }

    public SourceFile? Find(LibraryRequest request, List<string> tried)
    {
        var declared = _declared.Find(entry => entry.Names.IsMatch(request.Name)).Folder;
        foreach (var folder in declared is null ? [RootOf(request), root] : (string[])[declared])
        {
            var path = Path.GetFullPath(Path.Combine(folder, request.Name.Replace('.', '/') + ".joke"));
            Consulted.Add(path);
            if (File.Exists(path))
            {
                return SourceFile.Read(path, root);
            }

            if (!tried.Contains(path))
            {
                tried.Add(path);
            }
        }

        return null;
    }

    // One level up from the requiring file for each segment of its namespace.
    private string RootOf(LibraryRequest request)
    {
        var folder = request.RequiringFile;
        foreach (var _ in request.RequiringNamespace.Split('.'))
        {
            folder = Path.GetDirectoryName(folder);
        }

        return string.IsNullOrEmpty(folder) ? root : folder;
    }
}
