using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

// Without runtime marshalling, ReadyToRun compiles native calls ahead of time.
[assembly: DisableRuntimeMarshalling]

namespace JokerC.Stdlib.Os.Linux;

/// <summary>The C library's calls that .NET lacks or changes. The constants are Linux's; the calls for ids and signals work on any Unix.</summary>
internal static unsafe partial class Syscalls
{
    public const int CurrentDirectory = -100;
    public const int NoFollow = 0x100;
    public const int CloseOnExec = 0x80000;
    public const int DuplicateCloseOnExec = 1030;

    public const int NotFound = 2;
    public const int NotADirectory = 20;

    public static int Errno => Marshal.GetLastPInvokeError();

    /// <summary>The result, unless it says that the call failed.</summary>
    public static int Check(int result, string operation, string subject) => result >= 0 ? result : throw Libc.Failure(operation, subject, Errno);

    public static string TextAt(byte* terminated) => Utf8.Decode(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(terminated));

    [LibraryImport("libc", EntryPoint = "statx", SetLastError = true)]
    public static partial int Statx(int directory, byte[] path, int flags, uint mask, StatxResult* result);

    [LibraryImport("libc", EntryPoint = "opendir", SetLastError = true)]
    public static partial nint OpenDirectory(byte[] path);

    [LibraryImport("libc", EntryPoint = "readdir", SetLastError = true)]
    public static partial DirectoryEntry* ReadDirectory(nint directory);

    [LibraryImport("libc", EntryPoint = "closedir")]
    public static partial int CloseDirectory(nint directory);

    [LibraryImport("libc", EntryPoint = "mkdir", SetLastError = true)]
    public static partial int MakeDirectory(byte[] path, int mode);

    [LibraryImport("libc", EntryPoint = "rmdir", SetLastError = true)]
    public static partial int RemoveDirectory(byte[] path);

    [LibraryImport("libc", EntryPoint = "chdir", SetLastError = true)]
    public static partial int ChangeDirectory(byte[] path);

    [LibraryImport("libc", EntryPoint = "unlink", SetLastError = true)]
    public static partial int Unlink(byte[] path);

    [LibraryImport("libc", EntryPoint = "rename", SetLastError = true)]
    public static partial int Rename(byte[] from, byte[] to);

    [LibraryImport("libc", EntryPoint = "link", SetLastError = true)]
    public static partial int Link(byte[] target, byte[] path);

    [LibraryImport("libc", EntryPoint = "symlink", SetLastError = true)]
    public static partial int Symlink(byte[] target, byte[] path);

    [LibraryImport("libc", EntryPoint = "readlink", SetLastError = true)]
    public static partial nint ReadLink(byte[] path, byte* buffer, nint size);

    [LibraryImport("libc", EntryPoint = "chmod", SetLastError = true)]
    public static partial int Chmod(byte[] path, int mode);

    [LibraryImport("libc", EntryPoint = "chown", SetLastError = true)]
    public static partial int Chown(byte[] path, int user, int group);

    [LibraryImport("libc", EntryPoint = "lchown", SetLastError = true)]
    public static partial int ChownLink(byte[] path, int user, int group);

    [LibraryImport("libc", EntryPoint = "truncate", SetLastError = true)]
    public static partial int Truncate(byte[] path, nint size);

    [LibraryImport("libc", EntryPoint = "utimensat", SetLastError = true)]
    public static partial int SetTimes(int directory, byte[] path, nint[] secondsAndNanoseconds, int flags);

    [LibraryImport("libc", EntryPoint = "access")]
    public static partial int Access(byte[] path, int mode);

    [LibraryImport("libc", EntryPoint = "pipe2", SetLastError = true)]
    public static partial int Pipe(int* descriptors, int flags);

    [LibraryImport("libc", EntryPoint = "fcntl", SetLastError = true)]
    public static partial int Control(int descriptor, int command, int argument);

    [LibraryImport("libc", EntryPoint = "flock", SetLastError = true)]
    public static partial int LockFile(int descriptor, int operation);

    [LibraryImport("libc", EntryPoint = "inotify_init1", SetLastError = true)]
    public static partial int StartNotifier(int flags);

    [LibraryImport("libc", EntryPoint = "inotify_add_watch", SetLastError = true)]
    public static partial int AddWatch(int notifier, byte[] path, uint events);

    [LibraryImport("libc", EntryPoint = "inotify_rm_watch")]
    public static partial int RemoveWatch(int notifier, int watch);

    [LibraryImport("libc", EntryPoint = "getuid")]
    public static partial uint UserId();

    [LibraryImport("libc", EntryPoint = "geteuid")]
    public static partial uint EffectiveUserId();

    [LibraryImport("libc", EntryPoint = "getgid")]
    public static partial uint GroupId();

    [LibraryImport("libc", EntryPoint = "getegid")]
    public static partial uint EffectiveGroupId();

    [LibraryImport("libc", EntryPoint = "getgroups", SetLastError = true)]
    public static partial int Groups(int count, uint* groups);

    [LibraryImport("libc", EntryPoint = "getppid")]
    public static partial int ParentId();

    [LibraryImport("libc", EntryPoint = "gethostname", SetLastError = true)]
    public static partial int HostName(byte* buffer, nint size);

    [LibraryImport("libc", EntryPoint = "kill", SetLastError = true)]
    public static partial int Kill(int process, int signal);

    [LibraryImport("libc", EntryPoint = "waitpid", SetLastError = true)]
    public static partial int Wait(int process, int* status, int flags);

    [LibraryImport("libc", EntryPoint = "strsignal")]
    public static partial byte* SignalName(int signal);

    [StructLayout(LayoutKind.Explicit, Size = 256)]
    internal struct StatxResult
    {
        [FieldOffset(28)]
        public ushort Mode;

        [FieldOffset(32)]
        public long Inode;

        [FieldOffset(40)]
        public long Size;

        [FieldOffset(112)]
        public long ModifiedSeconds;

        [FieldOffset(120)]
        public int ModifiedNanoseconds;

        [FieldOffset(136)]
        public long Device;
    }

    internal struct DirectoryEntry
    {
        public nint Inode;
        public nint Position;
        public ushort Length;
        public byte Kind;
        public byte NameStart;
    }
}
