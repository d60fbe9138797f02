using JokerC.Dependencies.Fetching;
using JokerC.Dependencies.Origins;

namespace JokerC.Dependencies.Resolution;

/// <summary>A library as one pass reached it.</summary>
/// <param name="Via">The declaration that led to it; null for a folder of the classpath.</param>
/// <param name="FirstNamespace">The namespace that was required first.</param>
/// <param name="RequiredBy">The library whose code required that; null for the project's own.</param>
internal sealed record Library(Origin Origin, Declaration? Via, string FirstNamespace, Library? RequiredBy)
{
    /// <summary>The namespaces that lead from the script to here.</summary>
    public string Chain => RequiredBy is null ? FirstNamespace : $"{RequiredBy.Chain} -> {FirstNamespace}";
}

/// <summary>An <c>ns-sources</c> entry, and who made it.</summary>
/// <param name="owner">Null for the script's own.</param>
internal sealed class Declaration(SourceDeclaration entry, Library? owner, Project project)
{
    public SourceDeclaration Entry => entry;

    public Library? Owner => owner;

    /// <summary>Worked out on first use, so that the script can override a library's faulty declaration.</summary>
    /// <exception cref="FetchException">The source is malformed.</exception>
    public Origin Origin => field ??= OriginParser.Parse(entry, owner?.Origin, project);

    public LibraryVersion? Version => (StatedVersion is { } text ? LibraryVersion.Parse(text) : null) ?? Origin.TagVersion;

    /// <summary>The source as a person knows it.</summary>
    public string Label => StatedVersion is { } version ? $"{Origin.Label} version {version}" : Origin.Label;

    // Outside a repository a tag selects nothing, and is only a label.
    private string? StatedVersion => entry.Source.Get(Keyword.Intern("version")) is { } version ? Printer.Str(version)
        : Origin is RemoteOrigin { Remote: RepositoryRemote } ? null
        : entry.Text("tag");

    public bool Matches(string library) => entry.Names.IsMatch(library);
}
