namespace JokerC.Frontend.Compilation;

/// <summary>Keeps a list of the files that are compiled in as text.</summary>
internal sealed partial class ProgramAnalyzer : IResourceSource
{
    public string ReadResource(string path)
    {
        var resource = Resource.Read(_sources, path);
        _program.Resources.Add(resource);
        return resource.Text;
    }
}
