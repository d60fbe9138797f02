using JokerC.Runtime.Times;

namespace JokerC.Stdlib.Os;

/// <summary>File operations through .NET, for Windows and macOS. Where .NET is more lenient than Unix, it checks first.</summary>
internal sealed class PortableFileSystem : FileSystem
{
    private const int Readable = 0b100_100_100;
    private const int Writable = 0b010_010_010;
    private const int Searchable = 0b001_001_001;

    public override FileStatus? Find(string path, bool followLinks) => path.Length == 0 ? null : Try<FileStatus?>("stat", path, () =>
    {
        FileSystemInfo info = InfoOf(path);
        info = followLinks && info.LinkTarget is not null ? InfoOf(info.ResolveLinkTarget(returnFinalTarget: true)!.FullName) : info;
        if (!info.Exists && info.LinkTarget is null)
        {
            return null;
        }

        long kind = info.LinkTarget is not null ? FileModes.Link : info is DirectoryInfo ? FileModes.Directory : 0;
        long permissions = !OperatingSystem.IsWindows()
            ? FileModes.FromUnix((int)info.UnixFileMode & 0xFFF)
            : Readable | (info.Attributes.HasFlag(FileAttributes.ReadOnly) ? 0 : Writable) | (kind == FileModes.Directory ? Searchable : 0);
        long size = info.LinkTarget is { } target ? Utf8.Encode(target).Length : (info as FileInfo)?.Length ?? 0;
        Time modified = Time.FromUtc(info.LastWriteTimeUtc);
        return new FileStatus(size, kind | permissions, modified.UnixSeconds, modified.Nanoseconds, null);
    });

    public override void MakeDirectory(string path, long mode) => Try("mkdir", path, () =>
    {
        if (Path.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)))))
        {
            throw new IOException(Path.Exists(path) ? "file exists" : "no such file or directory");
        }

        return OperatingSystem.IsWindows() ? Directory.CreateDirectory(path) : Directory.CreateDirectory(path, FileModes.ToUnix(mode));
    });

    public override void ChangeDirectory(string path) => Try("chdir", path, () => Directory.SetCurrentDirectory(path));

    public override void Remove(string path)
    {
        Stat(path, followLinks: false);
        Try("remove", path, () => InfoOf(path).Delete());
    }

    public override void Symlink(string target, string path) => Try("symlink", $"{target} {path}", () =>
        Directory.Exists(Path.Combine(Path.GetDirectoryName(path) ?? "", target)) ? Directory.CreateSymbolicLink(path, target) : File.CreateSymbolicLink(path, target));

    public override string ReadLink(string path) => Try("readlink", path, () => InfoOf(path).LinkTarget ?? throw new IOException("not a symbolic link"));

    public override void ChangeMode(string path, long mode) => Try("chmod", path, () =>
    {
        if (OperatingSystem.IsWindows())
        {
            FileAttributes others = File.GetAttributes(path) & ~FileAttributes.ReadOnly;
            File.SetAttributes(path, FileModes.ToUnix(mode).HasFlag(UnixFileMode.UserWrite) ? others : others | FileAttributes.ReadOnly);
        }
        else
        {
            File.SetUnixFileMode(path, FileModes.ToUnix(mode));
        }
    });

    public override void ChangeTimes(string path, Time accessed, Time modified) => Try("chtimes", path, () =>
    {
        FileSystemInfo info = InfoOf(path);
        info.LastAccessTimeUtc = ToUtc(accessed);
        info.LastWriteTimeUtc = ToUtc(modified);
    });

    public override void Truncate(string path, long size) => Try("truncate", path, () =>
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        file.SetLength(size);
    });

    protected override void Move(string from, string to) => Try("rename", $"{from} {to}", () =>
    {
        if (Directory.Exists(from))
        {
            Directory.Move(from, to);
        }
        else
        {
            File.Move(from, to, overwrite: true);
        }
    });

    protected override List<string> NamesIn(string directory) =>
        Try<List<string>>("open", directory, () => [.. Array.ConvertAll(new DirectoryInfo(directory).GetFileSystemInfos(), info => info.Name)]);

    private static FileSystemInfo InfoOf(string path) => Directory.Exists(path) ? new DirectoryInfo(path) : new FileInfo(path);

    private static DateTime ToUtc(Time time) => DateTime.UnixEpoch.AddSeconds(time.UnixSeconds).AddTicks(time.Nanoseconds / TimeSpan.NanosecondsPerTick);

    private static void Try(string operation, string path, Action action) => Try(operation, path, () =>
    {
        action();
        return true;
    });

    private static T Try<T>(string operation, string path, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Errors.Eval($"{operation} {path}: {error.Message}");
        }
    }
}
