using System.Runtime.InteropServices;

namespace JokerC.Runtime.IO;

/// <summary>Opens files by path, unbuffered, with errors that name the path.</summary>
internal static class Files
{
    private const int ReadableAndWritable = 0b110_110_110;

    // Linux's flags for open.
    private const int WriteOnly = 0x1;
    private const int ReadWrite = 0x2;
    private const int Create = 0x40;
    private const int Exclusive = 0x80;
    private const int Truncate = 0x200;
    private const int Append = 0x400;
    private const int CloseOnExec = 0x80000;
    private const int TooManyOpenFiles = 24;

    public static Stream OpenRead(string path) => Open(path, FileMode.Open, FileAccess.Read);

    public static Stream Open(string path, FileMode mode, FileAccess access, int permissions = ReadableAndWritable) =>
        OperatingSystem.IsLinux() ? OpenDescriptor(path, mode, access, permissions) : OpenPortably(path, mode, access, permissions);

    public static string ReadAllText(string path)
    {
        using Stream stream = OpenRead(path);
        return new InputReader(stream, path).ReadToEnd();
    }

    private static DescriptorStream OpenDescriptor(string path, FileMode mode, FileAccess access, int permissions)
    {
        int flags = CloseOnExec | (access == FileAccess.Read ? 0 : access == FileAccess.Write ? WriteOnly : ReadWrite) | mode switch
        {
            FileMode.Create => Create | Truncate,
            FileMode.CreateNew => Create | Exclusive,
            FileMode.Append => Create | Append,
            _ => 0,
        };
        byte[] name = Libc.Terminated(path);
        bool collected = false;
        int descriptor;
        while ((descriptor = Libc.Open(name, flags, permissions)) < 0)
        {
            int errno = Marshal.GetLastPInvokeError();
            if (errno == TooManyOpenFiles && !collected)
            {
                // Closes the files that the program has dropped without closing.
                GC.Collect();
                GC.WaitForPendingFinalizers();
                collected = true;
            }
            else if (errno != Libc.Interrupted)
            {
                throw Libc.Failure("open", path, errno);
            }
        }

        return new DescriptorStream(descriptor, path);
    }

    private static FileStream OpenPortably(string path, FileMode mode, FileAccess access, int permissions)
    {
        var options = new FileStreamOptions { Mode = mode, Access = access, Share = FileShare.ReadWrite | FileShare.Delete, BufferSize = 0 };
        if (!OperatingSystem.IsWindows() && mode != FileMode.Open)
        {
            options.UnixCreateMode = (UnixFileMode)permissions;
        }

        try
        {
            return new FileStream(path, options);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Errors.Eval("open " + path + ": " + error.Message);
        }
    }
}
