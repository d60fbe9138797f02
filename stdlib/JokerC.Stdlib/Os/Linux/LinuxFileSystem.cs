using JokerC.Runtime.Times;
using static JokerC.Runtime.IO.Libc;
using static JokerC.Stdlib.Os.Linux.Syscalls;

namespace JokerC.Stdlib.Os.Linux;

/// <summary>Hands paths to the kernel as they are: .NET would resolve .. by its text, and cannot name files whose names are not UTF-8.</summary>
internal sealed unsafe class LinuxFileSystem : FileSystem
{
    private const uint BasicFields = 0x7FF;
    private const int LongestPath = 4096;

    public override FileStatus? Find(string path, bool followLinks)
    {
        StatxResult result;
        if (Statx(CurrentDirectory, Terminated(path), followLinks ? 0 : NoFollow, BasicFields, &result) < 0)
        {
            return Errno == NotFound ? null : throw Failure(followLinks ? "stat" : "lstat", path, Errno);
        }

        return new FileStatus(result.Size, FileModes.FromUnix(result.Mode), result.ModifiedSeconds, result.ModifiedNanoseconds, (result.Device, result.Inode));
    }

    public override void MakeDirectory(string path, long mode) => Check(Syscalls.MakeDirectory(Terminated(path), (int)FileModes.ToUnix(mode)), "mkdir", path);

    public override void ChangeDirectory(string path) => Check(Syscalls.ChangeDirectory(Terminated(path)), "chdir", path);

    public override void Remove(string path)
    {
        byte[] name = Terminated(path);
        if (Unlink(name) < 0 && Errno is int asFile && RemoveDirectory(name) < 0)
        {
            throw Failure("remove", path, Errno == NotADirectory ? asFile : Errno);
        }
    }

    public override void Symlink(string target, string path) => Check(Syscalls.Symlink(Terminated(target), Terminated(path)), "symlink", $"{target} {path}");

    public override string ReadLink(string path)
    {
        byte* target = stackalloc byte[LongestPath];
        int length = Check((int)Syscalls.ReadLink(Terminated(path), target, LongestPath), "readlink", path);
        return Utf8.Decode(new ReadOnlySpan<byte>(target, length));
    }

    public override void ChangeMode(string path, long mode) => Check(Chmod(Terminated(path), (int)FileModes.ToUnix(mode)), "chmod", path);

    public override void ChangeTimes(string path, Time accessed, Time modified)
    {
        nint[] times = [(nint)accessed.UnixSeconds, accessed.Nanoseconds, (nint)modified.UnixSeconds, modified.Nanoseconds];
        Check(SetTimes(CurrentDirectory, Terminated(path), times, 0), "chtimes", path);
    }

    public override void Truncate(string path, long size) => Check(Syscalls.Truncate(Terminated(path), checked((nint)size)), "truncate", path);

    protected override void Move(string from, string to) => Check(Syscalls.Rename(Terminated(from), Terminated(to)), "rename", $"{from} {to}");

    protected override List<string> NamesIn(string directory)
    {
        nint listing = OpenDirectory(Terminated(directory));
        if (listing == 0)
        {
            throw Failure("open", directory, Errno);
        }

        List<string> names = [];
        for (DirectoryEntry* entry; (entry = ReadDirectory(listing)) is not null;)
        {
            if (TextAt(&entry->NameStart) is not ("." or "..") and var name)
            {
                names.Add(name);
            }
        }

        int errno = Errno;
        _ = CloseDirectory(listing);
        return errno == 0 ? names : throw Failure("readdir", directory, errno);
    }
}
