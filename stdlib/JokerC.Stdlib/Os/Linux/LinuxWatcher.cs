using System.Runtime.InteropServices;
using JokerC.Stdlib.Os.Watching;
using JokerC.Stdlib.Paths;

namespace JokerC.Stdlib.Os.Linux;

/// <summary>Watches with inotify, which unlike .NET's FileSystemWatcher tells a change of permissions from a write.</summary>
internal sealed class LinuxWatcher(Channel events, bool isRecursive) : Watcher(events)
{
    private readonly Lock _gate = new();
    private readonly int _notifier = Syscalls.Check(Syscalls.StartNotifier(Syscalls.CloseOnExec), "watch", "files");
    private readonly Dictionary<int, string> _paths = [];
    private bool _isStarted;
    private bool _isClosed;

    [Flags]
    private enum Change : uint
    {
        Modified = 0x2,
        Attributes = 0x4,
        MovedFrom = 0x40,
        MovedTo = 0x80,
        Created = 0x100,
        Deleted = 0x200,
        SelfDeleted = 0x400,
        SelfMoved = 0x800,
        Overflow = 0x4000,
        WatchEnded = 0x8000,
        IsDirectory = 0x4000_0000,
        Watched = Modified | Attributes | MovedFrom | MovedTo | Created | Deleted | SelfDeleted | SelfMoved,
    }

    public override void Add(string path)
    {
        path = path.Length == 0 ? path : PathText.Clean(path);
        _paths[Syscalls.Check(Syscalls.AddWatch(_notifier, Libc.Terminated(path), (uint)Change.Watched), "watch", path)] = path;
        if (!isRecursive || !FileSystem.Current.Stat(path, followLinks: true).IsDirectory)
        {
            return;
        }

        foreach (string name in FileSystem.Current.List(path))
        {
            if (FileSystem.Current.Find(PathText.Join(path, name), followLinks: false) is { IsDirectory: true })
            {
                Add(PathText.Join(path, name));
            }
        }
    }

    public override void Start()
    {
        _isStarted = true;
        new Thread(ReadChanges) { IsBackground = true }.Start();
    }

    protected override void Release()
    {
        lock (_gate)
        {
            if (!_isStarted)
            {
                _ = Libc.Close(_notifier);
            }
            else if (!_isClosed)
            {
                // Ending a watch makes an event, which wakes the reading thread.
                _ = Syscalls.RemoveWatch(_notifier, Syscalls.AddWatch(_notifier, Libc.Terminated("/dev/null"), (uint)Change.SelfDeleted));
            }
        }
    }

    private static string? OperationOf(Change change) => (change & Change.Watched) switch
    {
        Change.Created or Change.MovedTo => "create",
        Change.Modified => "write",
        Change.Deleted or Change.SelfDeleted => "remove",
        Change.MovedFrom or Change.SelfMoved => "rename",
        0 => null,
        _ => change.HasFlag(Change.Modified) ? "write" : "chmod",
    };

    private unsafe void ReadChanges()
    {
        using var notifier = new DescriptorStream(_notifier, "inotify");
        byte[] buffer = new byte[1 << 16];
        try
        {
            while (!IsStopped)
            {
                for (Span<byte> rest = buffer.AsSpan(0, notifier.Read(buffer)); !rest.IsEmpty;)
                {
                    var header = MemoryMarshal.Read<EventHeader>(rest);
                    Handle(header.Watch, header.Change, Utf8.Decode(rest.Slice(sizeof(EventHeader), header.NameLength).TrimEnd((byte)0)));
                    rest = rest[(sizeof(EventHeader) + header.NameLength)..];
                }
            }
        }
        catch (JokerException error)
        {
            Report(error);
        }

        lock (_gate)
        {
            _isClosed = true;
        }
    }

    private void Handle(int watch, Change change, string name)
    {
        if (change.HasFlag(Change.Overflow))
        {
            Report(Errors.Eval("Some changes were lost: they came faster than they were taken"));
        }

        if (change.HasFlag(Change.WatchEnded))
        {
            _paths.Remove(watch);
        }

        if (!_paths.TryGetValue(watch, out string? watched) || OperationOf(change) is not { } operation)
        {
            return;
        }

        // A directory inside a watched one is reported by that one.
        if (name.Length == 0 && PathText.Directory(watched) is var parent && parent != watched && _paths.ContainsValue(parent))
        {
            return;
        }

        string path = PathText.Join(watched, name);
        if (isRecursive && operation == "create" && change.HasFlag(Change.IsDirectory))
        {
            AddNewDirectory(path);
        }

        Report(path, operation);
    }

    private void AddNewDirectory(string path)
    {
        try
        {
            Add(path);
        }
        catch (JokerException error)
        {
            // One that is gone again needs no watch.
            if (FileSystem.Current.Probe(path, followLinks: false) is not null)
            {
                Report(error);
            }
        }
    }

    private readonly record struct EventHeader(int Watch, Change Change, uint Cookie, int NameLength);
}
