using JokerC.Dependencies.Resolution;

namespace JokerC.Dependencies.Origins;

/// <summary>A place that holds the files of one library.</summary>
internal abstract class Origin
{
    /// <summary>Equal for two declarations of the same place.</summary>
    public abstract string Id { get; }

    /// <summary>What messages call it; never holds a password.</summary>
    public abstract string Label { get; }

    /// <summary>The version that its tag stands for.</summary>
    public virtual LibraryVersion? TagVersion => null;

    /// <summary>The namespace's source, or null after adding at least one location to <paramref name="tried"/>.</summary>
    public abstract SourceFile? Find(LibraryRequest request, List<string> tried);

    /// <summary>The library's deps.joke files, the one nearest its code first.</summary>
    public virtual List<SourceFile> DepsFiles() => [];

    /// <summary>How the script would declare this place.</summary>
    public abstract string AsSourceMap();

    protected static string SourceMap(string location, string folder) => folder == "" ? $"{{{location}}}" : $"{{{location} :path {Printer.Readable(folder)}}}";
}
