using JokerC.Dependencies.Fetching;
using JokerC.Dependencies.Resolution;

namespace JokerC.Dependencies.Origins;

/// <summary>A library in a folder of a remote source.</summary>
/// <param name="folder">A path that <see cref="RelativePaths"/> has normalised.</param>
internal sealed class RemoteOrigin(Remote remote, string folder) : Origin
{
    public Remote Remote => remote;

    public string Folder => folder;

    public override string Id => Label;

    public override string Label => folder == "" ? remote.Key : $"{remote.Key} :path {folder}";

    // A repository of several packages tags them as name@version.
    public override LibraryVersion? TagVersion =>
        remote is RepositoryRemote { MayNameACommit: false, Ref: { } tag } ? LibraryVersion.Parse(tag.Split('@')[^1]) : null;

    private string[] DepsPaths => remote.IsOneFile ? [] : folder == "" ? [DepsFile.Name] : [$"{folder}/{DepsFile.Name}", DepsFile.Name];

    public override SourceFile? Find(LibraryRequest request, List<string> tried)
    {
        if (RelativePaths.Resolve("", request.RelativePath) != request.RelativePath)
        {
            throw new FetchException("its name is not that of a file in a library");
        }

        var path = RelativePaths.Resolve(folder, request.RelativePath)!;
        tried.Add(remote.Locate(path));
        var file = remote.Read(path, DepsPaths);
        if (file is null)
        {
            tried[^1] += $" ({remote.AbsenceNote})";
        }

        return file;
    }

    public override List<SourceFile> DepsFiles() => [.. DepsPaths.Select(remote.ReadCompanion).OfType<SourceFile>()];

    public override string AsSourceMap() => SourceMap(remote.AsSourceOptions(), folder);
}
