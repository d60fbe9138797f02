namespace JokerC.Tests.Support;

/// <summary>A temporary folder outside the repository.</summary>
internal sealed class Scratch : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("jokerc-test-").FullName;

    public string this[string relative] => Path.Combine(Root, relative);

    /// <summary>Writes a file, and gives its full path.</summary>
    public string Write(string relative, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[relative]));
        File.WriteAllText(this[relative], text);
        return this[relative];
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
