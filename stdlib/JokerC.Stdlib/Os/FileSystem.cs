using JokerC.Runtime.Times;
using JokerC.Stdlib.Os.Linux;
using JokerC.Stdlib.Paths;

namespace JokerC.Stdlib.Os;

/// <summary>Operations on paths. Each failure throws an error that names the operation, the path and the reason.</summary>
internal abstract class FileSystem
{
    public static FileSystem Current { get; } = OperatingSystem.IsLinux() ? new LinuxFileSystem() : new PortableFileSystem();

    /// <summary>Null if there is no such file.</summary>
    public abstract FileStatus? Find(string path, bool followLinks);

    public abstract void MakeDirectory(string path, long mode);

    public abstract void ChangeDirectory(string path);

    /// <summary>Removes a file, a link or an empty directory.</summary>
    public abstract void Remove(string path);

    public abstract void Symlink(string target, string path);

    public abstract string ReadLink(string path);

    public abstract void ChangeMode(string path, long mode);

    public abstract void ChangeTimes(string path, Time accessed, Time modified);

    public abstract void Truncate(string path, long size);

    public FileStatus Stat(string path, bool followLinks) =>
        Find(path, followLinks) ?? throw Errors.Eval($"{(followLinks ? "stat" : "lstat")} {path}: no such file or directory");

    /// <summary>Like <see cref="Find"/>, but null for any failure.</summary>
    public FileStatus? Probe(string path, bool followLinks)
    {
        try
        {
            return Find(path, followLinks);
        }
        catch (JokerException)
        {
            return null;
        }
    }

    /// <summary>The names in a directory, sorted by their bytes.</summary>
    public List<string> List(string directory)
    {
        List<string> names = NamesIn(directory);
        names.Sort(Ordering.CompareText);
        return names;
    }

    /// <summary>The current directory, spelled as the shell that started the program had it if that still holds.</summary>
    public string WorkingDirectory() =>
        Environment.GetEnvironmentVariable("PWD") is ['/', ..] spelled && Probe(spelled, followLinks: true)?.IsSameFile(Probe(".", followLinks: true)) == true
            ? spelled
            : Directory.GetCurrentDirectory();

    public string Absolute(string path) =>
        PathText.IsAbsolute(path) ? PathText.Clean(path)
        : OperatingSystem.IsWindows() ? Path.GetFullPath(path.Length == 0 ? "." : path)
        : PathText.Join(WorkingDirectory(), path);

    public void Rename(string from, string to)
    {
        if (Probe(to, followLinks: false) is { IsDirectory: true } existing && (from == to || !existing.IsSameFile(Stat(from, followLinks: false))))
        {
            throw Errors.Eval($"rename {from} {to}: file exists");
        }

        Move(from, to);
    }

    public void MakeDirectories(string path, long mode)
    {
        if (Probe(path, followLinks: true) is { } existing)
        {
            if (!existing.IsDirectory)
            {
                throw Errors.Eval($"mkdir {path}: not a directory");
            }

            return;
        }

        string parent = PathText.Split(path.TrimEnd('/', PathText.Separator)).Directory;
        if (parent.Length > PathText.VolumeLength(path) + 1)
        {
            MakeDirectories(parent[..^1], mode);
        }

        try
        {
            MakeDirectory(path, mode);
        }
        catch (JokerException) when (Probe(path, followLinks: false) is { IsDirectory: true })
        {
            // Another process made it first, or the path ends in a dot.
        }
    }

    /// <summary>Removes a path with all that is under it, following no link.</summary>
    public void RemoveAll(string path)
    {
        if (PathText.Split(path.TrimEnd('/', PathText.Separator)).Name is "." or "..")
        {
            throw Errors.Eval($"remove-all {path}: the path cannot end in . or ..");
        }

        // A final separator would make the system follow a link to a directory.
        string entry = path.TrimEnd('/', PathText.Separator) is { Length: > 0 } trimmed ? trimmed : path;
        if (Find(entry, followLinks: false) is not { } status)
        {
            return;
        }

        foreach (string name in status.IsDirectory ? NamesIn(entry) : [])
        {
            RemoveAll(entry + PathText.Separator + name);
        }

        Remove(entry);
    }

    protected abstract List<string> NamesIn(string directory);

    protected abstract void Move(string from, string to);
}
