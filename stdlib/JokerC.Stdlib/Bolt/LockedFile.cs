using JokerC.Stdlib.Os;
using JokerC.Stdlib.Os.Linux;
using JokerC.Stdlib.Paths;
using Microsoft.Win32.SafeHandles;

namespace JokerC.Stdlib.Bolt;

/// <summary>A file held under the exclusive lock that Go's bbolt takes too.</summary>
internal sealed class LockedFile(string name, SafeFileHandle handle, IDisposable owner) : IDisposable
{
    private const int ReadWriteOrCreate = 0x2 | 0x40;
    private const int LockExclusive = 2;
    private const int LockWithoutWaiting = 4;
    private const int WindowsSharingViolation = unchecked((int)0x80070020);
    private const int RetryMilliseconds = 50;

    public string Name => name;

    public long Length => RandomAccess.GetLength(handle);

    public static LockedFile Open(string path, long mode) => OperatingSystem.IsLinux() ? OpenOnLinux(path, mode) : OpenPortably(path, mode);

    /// <summary>Leaves the lock to .NET: for macOS and Windows.</summary>
    public static LockedFile OpenPortably(string path, long mode)
    {
        var options = new FileStreamOptions { Mode = FileMode.OpenOrCreate, Access = FileAccess.ReadWrite, Share = FileShare.None, BufferSize = 0 };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = FileModes.ToUnix(mode);
        }

        while (true)
        {
            try
            {
                var stream = new FileStream(path, options);
                return new LockedFile(path, stream.SafeFileHandle, stream);
            }
            catch (IOException held) when (held.HResult == (OperatingSystem.IsWindows() ? WindowsSharingViolation : Libc.WouldBlock))
            {
                Pause();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
            {
                throw Errors.Eval($"open {path}: {error.Message}");
            }
        }
    }

    /// <summary>False if the file ends first.</summary>
    public bool TryRead(Span<byte> bytes, long offset)
    {
        for (int count; !bytes.IsEmpty && (count = RandomAccess.Read(handle, bytes, offset)) > 0; offset += count)
        {
            bytes = bytes[count..];
        }

        return bytes.IsEmpty;
    }

    public void Write(ReadOnlySpan<byte> bytes, long offset)
    {
        try
        {
            RandomAccess.Write(handle, bytes, offset);
        }
        catch (ArgumentOutOfRangeException)
        {
            // How .NET reports the system's limit on the size of a file.
            throw new IOException("file too large");
        }
    }

    /// <summary>Returns once all that was written is on the disk.</summary>
    public void Sync() => RandomAccess.FlushToDisk(handle);

    /// <summary>Gives an empty file its first content, and makes its name durable too. After a failure it is empty again.</summary>
    public void Fill(ReadOnlySpan<byte> bytes)
    {
        try
        {
            Write(bytes, 0);
            Sync();
        }
        catch (IOException)
        {
            RandomAccess.SetLength(handle, 0);
            throw;
        }

        // A folder may be writable and yet not readable.
        if (OperatingSystem.IsLinux() && Libc.Open(Libc.Terminated(PathText.Split(name).Directory + "."), Syscalls.CloseOnExec, 0) is >= 0 and var descriptor)
        {
            using var folder = new SafeFileHandle(descriptor, ownsHandle: true);
            RandomAccess.FlushToDisk(folder);
        }
    }

    public void Dispose() => owner.Dispose();

    private static LockedFile OpenOnLinux(string path, long mode)
    {
        int descriptor = Syscalls.Check(Libc.Open(Libc.Terminated(path), ReadWriteOrCreate | Syscalls.CloseOnExec, (int)FileModes.ToUnix(mode)), "open", path);
        var handle = new SafeFileHandle(descriptor, ownsHandle: true);
        while (Syscalls.LockFile(descriptor, LockExclusive | LockWithoutWaiting) < 0)
        {
            if (Syscalls.Errno is var errno && errno != Libc.WouldBlock && errno != Libc.Interrupted)
            {
                handle.Dispose();
                throw Libc.Failure("lock", path, errno);
            }

            Pause();
        }

        return new LockedFile(path, handle, owner: handle);
    }

    private static void Pause()
    {
        StandardStreams.FlushAll();
        using var waiting = Scheduler.Waiting();
        Thread.Sleep(RetryMilliseconds);
    }
}
