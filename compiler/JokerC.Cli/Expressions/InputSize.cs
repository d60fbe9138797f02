using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace JokerC.Cli.Expressions;

/// <summary>Tells, without reading any, whether there is enough input to earn back the time of compiling.</summary>
internal static partial class InputSize
{
    private const long LargeBytes = 32 << 20;
    private const int PipeBytes = 1 << 20;
    private const int SetPipeSize = 1031;
    private const int WriterMilliseconds = 100;

    public static bool IsLargeFile(string path) => File.Exists(path) && new FileInfo(path).Length >= LargeBytes;

    public static bool IsStandardInputLarge()
    {
        if (Libc.IsTerminal(0) == 1)
        {
            return false;
        }

        using var input = new FileStream(new SafeFileHandle(0, ownsHandle: false), FileAccess.Read, bufferSize: 0);
        return input.CanSeek ? input.Length - input.Position >= LargeBytes : !WriterEndsSoon();
    }

    // A writer that has ended wrote no more than the pipe holds. Asking for no event leaves only the hang-up.
    private static bool WriterEndsSoon()
    {
        if (OperatingSystem.IsLinux())
        {
            _ = Control(0, SetPipeSize, PipeBytes);
        }

        Span<int> descriptorAndEvents = [0, 0];
        return Poll(descriptorAndEvents, 1, WriterMilliseconds) > 0;
    }

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int Control(int descriptor, int command, int argument);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(Span<int> requests, nuint count, int timeout);
}
