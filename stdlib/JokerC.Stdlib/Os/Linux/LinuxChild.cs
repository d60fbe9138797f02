using System.Runtime.InteropServices;
using JokerC.Stdlib.Os.Processes;

namespace JokerC.Stdlib.Os.Linux;

/// <summary>A child started with posix_spawn, which unlike .NET's Process can hand it any descriptor.</summary>
internal sealed unsafe partial class LinuxChild : Child
{
    private const int StreamCount = 3;
    private const int SignalMask = 0x7F;
    private const short ResetsSignals = 0x04;

    // Larger than any C library's file actions, attributes or signal set.
    private const int OpaqueBytes = 512;

    public LinuxChild(Command command)
    {
        string path = command.Locate();

        // Each lies above 2, so that moving one into place cannot overwrite another.
        List<DescriptorStream> childEnds = [];
        DescriptorStream?[] ownEnds = new DescriptorStream?[StreamCount];
        try
        {
            childEnds.Add(Connect(DirectSource(command.Input), command.Input is not null, forInput: true, out ownEnds[0]));
            childEnds.Add(Connect(command.Output?.Target as DescriptorStream, command.Output is not null, forInput: false, out ownEnds[1]));

            // One pipe for both keeps their order.
            DescriptorStream? error = command.Error == command.Output ? childEnds[1] : command.Error?.Target as DescriptorStream;
            childEnds.Add(Connect(error, command.Error is not null, forInput: false, out ownEnds[2]));
            Id = Spawn(command, path, childEnds);
        }
        catch (JokerException)
        {
            Array.ForEach(ownEnds, end => end?.Dispose());
            throw;
        }
        finally
        {
            childEnds.ForEach(end => end.Dispose());
        }

        StartCopying(command, ownEnds[0], ownEnds[1], ownEnds[2]);
    }

    public override int Id { get; }

    /// <summary>Waits for a child to end and gives its raw status; null if the process is not a child of this one.</summary>
    public static int? Reap(int id)
    {
        int status;
        while (Syscalls.Wait(id, &status, 0) < 0)
        {
            if (Syscalls.Errno != Libc.Interrupted)
            {
                return null;
            }
        }

        return status;
    }

    protected override (int Status, string? Failure) WaitForExit()
    {
        int status = Reap(Id) ?? throw Libc.Failure("wait for process", IntegerText.Format(Id), Syscalls.Errno);
        int signal = status & SignalMask;
        return signal == 0 ? Exited((status >> 8) & 0xFF) : (-1, "signal: " + Syscalls.TextAt(Syscalls.SignalName(signal)).ToLowerInvariant());
    }

    /// <summary>The descriptor under a reader. Where it can seek, bytes that were read ahead are given back for the child to see.</summary>
    private static DescriptorStream? DirectSource(InputReader? input)
    {
        input?.StopReadingAhead();
        var source = input?.Source as DescriptorStream;
        if (source is not null && source.TryRewind(input!.Buffered.Length))
        {
            input.Advance(input.Buffered.Length);
        }

        return source;
    }

    /// <summary>The child's end of a stream: a copy of a descriptor, one end of a new pipe, or the null device.</summary>
    private static DescriptorStream Connect(DescriptorStream? direct, bool isUsed, bool forInput, out DescriptorStream? ownEnd)
    {
        ownEnd = null;
        if (direct is not null)
        {
            int copy = Syscalls.Check(Syscalls.Control(direct.Descriptor, Syscalls.DuplicateCloseOnExec, StreamCount), "duplicate", "a descriptor");
            GC.KeepAlive(direct);
            return new DescriptorStream(copy, "a child's stream");
        }

        if (!isUsed)
        {
            return (DescriptorStream)Files.Open("/dev/null", FileMode.Open, FileAccess.ReadWrite);
        }

        int* ends = stackalloc int[2];
        Syscalls.Check(Syscalls.Pipe(ends, Syscalls.CloseOnExec), "create", "a pipe");
        ownEnd = new DescriptorStream(ends[forInput ? 1 : 0], "pipe");
        return new DescriptorStream(ends[forInput ? 0 : 1], "pipe");
    }

    private static int Spawn(Command command, string path, List<DescriptorStream> streams)
    {
        using var arguments = new StringArray([command.Name, .. command.Arguments]);
        using var environment = new StringArray(EnvironmentOf(command));
        byte[] program = Libc.Terminated(path);
        byte[] directory = Libc.Terminated(command.Directory);
        long* actions = stackalloc long[OpaqueBytes / sizeof(long)];
        long* attributes = stackalloc long[OpaqueBytes / sizeof(long)];
        long* signals = stackalloc long[OpaqueBytes / sizeof(long)];

        // .NET ignores SIGPIPE, and a child would inherit that.
        signals[0] = 1L << (int)(OsConstants.SigPipe - 1);
        int errno = InitActions(actions) | InitAttributes(attributes) | SetDefaultSignals(attributes, signals) | SetFlags(attributes, ResetsSignals);
        for (int i = 0; i < StreamCount && errno == 0; i++)
        {
            errno = AddDuplicate(actions, streams[i].Descriptor, i);
        }

        int id = 0;
        errno = errno == 0 && command.Directory.Length > 0 ? AddChangeDirectory(actions, directory) : errno;
        errno = errno == 0 ? PosixSpawn(&id, program, actions, attributes, arguments.Pointers, environment.Pointers) : errno;
        _ = DestroyActions(actions) | DestroyAttributes(attributes);
        return errno == 0 ? id : throw command.CannotStart(Libc.Describe(errno));
    }

    private static string[] EnvironmentOf(Command command)
    {
        Map variables = EnvironmentFunctions.All();
        variables = command.Directory.Length == 0 ? variables : variables.Assoc("PWD", FileSystem.Current.Absolute(command.Directory));
        foreach (var (name, value) in command.Variables)
        {
            variables = value is null ? variables.Without(name) : variables.Assoc(name, value);
        }

        List<string> entries = [];
        foreach (var (key, value) in variables)
        {
            entries.Add($"{key}={value}");
        }

        return [.. entries];
    }

    [LibraryImport("libc", EntryPoint = "posix_spawn")]
    private static partial int PosixSpawn(int* id, byte[] path, void* actions, void* attributes, nint[] arguments, nint[] environment);

    [LibraryImport("libc", EntryPoint = "posix_spawn_file_actions_init")]
    private static partial int InitActions(void* actions);

    [LibraryImport("libc", EntryPoint = "posix_spawn_file_actions_adddup2")]
    private static partial int AddDuplicate(void* actions, int from, int to);

    [LibraryImport("libc", EntryPoint = "posix_spawn_file_actions_addchdir_np")]
    private static partial int AddChangeDirectory(void* actions, byte[] path);

    [LibraryImport("libc", EntryPoint = "posix_spawn_file_actions_destroy")]
    private static partial int DestroyActions(void* actions);

    [LibraryImport("libc", EntryPoint = "posix_spawnattr_init")]
    private static partial int InitAttributes(void* attributes);

    [LibraryImport("libc", EntryPoint = "posix_spawnattr_setsigdefault")]
    private static partial int SetDefaultSignals(void* attributes, void* signals);

    [LibraryImport("libc", EntryPoint = "posix_spawnattr_setflags")]
    private static partial int SetFlags(void* attributes, short flags);

    [LibraryImport("libc", EntryPoint = "posix_spawnattr_destroy")]
    private static partial int DestroyAttributes(void* attributes);

    private void StartCopying(Command command, Stream? input, Stream? output, Stream? error)
    {
        if (input is not null)
        {
            Feed(command.Input!, input);
        }

        if (output is not null)
        {
            Drain(output, command.Output);
        }

        if (error is not null)
        {
            Drain(error, command.Error);
        }
    }

    /// <summary>Strings as C's argv: pinned bytes, and their addresses followed by a zero.</summary>
    private readonly struct StringArray : IDisposable
    {
        private readonly GCHandle[] _pins;

        public StringArray(string[] strings)
        {
            _pins = Array.ConvertAll(Array.ConvertAll(strings, Libc.Terminated), bytes => GCHandle.Alloc(bytes, GCHandleType.Pinned));
            Pointers = [.. Array.ConvertAll(_pins, pin => pin.AddrOfPinnedObject()), 0];
        }

        public nint[] Pointers { get; }

        public void Dispose() => Array.ForEach(_pins, pin => pin.Free());
    }
}
