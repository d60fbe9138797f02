using JokerC.Stdlib.Paths;

namespace JokerC.Stdlib.Os.Watching;

/// <summary>Watches through .NET, for Windows and macOS. It cannot tell a change of permissions from a write.</summary>
internal sealed class PortableWatcher(Channel events, bool isRecursive) : Watcher(events)
{
    private readonly List<FileSystemWatcher> _watchers = [];

    public override void Add(string path)
    {
        bool isDirectory = FileSystem.Current.Stat(path, followLinks: true).IsDirectory;
        string directory = isDirectory ? path : PathText.Directory(path);
        var watcher = new FileSystemWatcher(directory, isDirectory ? "*" : PathText.Base(path)) { IncludeSubdirectories = isDirectory && isRecursive };
        watcher.Created += (_, change) => Report(PathOf(change.Name), "create");
        watcher.Changed += (_, change) => Report(PathOf(change.Name), "write");
        watcher.Deleted += (_, change) => Report(PathOf(change.Name), "remove");
        watcher.Error += (_, failure) => Report(failure.GetException());
        watcher.Renamed += (_, change) =>
        {
            Report(PathOf(change.OldName), "rename");
            Report(PathOf(change.Name), "create");
        };
        _watchers.Add(watcher);

        string PathOf(string? name) => PathText.Join(directory, name ?? "");
    }

    public override void Start() => _watchers.ForEach(watcher => watcher.EnableRaisingEvents = true);

    protected override void Release() => _watchers.ForEach(watcher => watcher.Dispose());
}
