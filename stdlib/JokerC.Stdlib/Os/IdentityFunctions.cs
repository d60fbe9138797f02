using JokerC.Stdlib.Os.Linux;

namespace JokerC.Stdlib.Os;

/// <summary>What joker.os tells of the running program, its user and its machine.</summary>
[Library("joker.os", Effect = true)]
internal static unsafe class IdentityFunctions
{
    private const long NoId = -1;
    private const int LongestHostName = 255;

    [Function("args", Doc = "A vector of the program, the script and then the script's arguments.")]
    public static Vector Arguments() => Vector.Of([.. Session.Current.ProgramArguments]);

    [Function("exit", Doc = "Ends the program with that status, or 0. Output is flushed, but no finally block runs.")]
    public static void Exit(long code) => Session.Current.Exit((int)code);

    [Function("exit")]
    public static void Exit() => Exit(0);

    [Function("executable", Doc = "The absolute path of the running program.")]
    public static string Executable() => Environment.ProcessPath ?? throw Errors.Eval("The system does not tell the path of this program");

    [Function("pid", Doc = "The id of this process.")]
    public static long ProcessId() => Environment.ProcessId;

    [Function("ppid", Doc = "The id of the process that started this one.")]
    public static long ParentId()
    {
        UnixOnly.Check("ppid");
        return Syscalls.ParentId();
    }

    [Function("uid", Doc = "The user's id; -1 on Windows.")]
    public static long UserId() => OperatingSystem.IsWindows() ? NoId : Syscalls.UserId();

    [Function("euid", Doc = "The effective user id; -1 on Windows.")]
    public static long EffectiveUserId() => OperatingSystem.IsWindows() ? NoId : Syscalls.EffectiveUserId();

    [Function("gid", Doc = "The id of the user's group; -1 on Windows.")]
    public static long GroupId() => OperatingSystem.IsWindows() ? NoId : Syscalls.GroupId();

    [Function("egid", Doc = "The effective group id; -1 on Windows.")]
    public static long EffectiveGroupId() => OperatingSystem.IsWindows() ? NoId : Syscalls.EffectiveGroupId();

    [Function("groups", Doc = "A vector of the ids of the groups that the user belongs to.")]
    public static Vector Groups()
    {
        UnixOnly.Check("groups");
        uint[] groups = new uint[Syscalls.Check(Syscalls.Groups(0, null), "get", "groups")];
        fixed (uint* first = groups)
        {
            int count = Syscalls.Check(Syscalls.Groups(groups.Length, first), "get", "groups");
            return Vector.Of(Array.ConvertAll(groups[..count], object? (group) => (long)group));
        }
    }

    [Function("hostname", Doc = "The name of this machine.")]
    public static string HostName()
    {
        if (OperatingSystem.IsWindows())
        {
            return Environment.MachineName;
        }

        // Environment.MachineName would cut the name at its first dot.
        byte* name = stackalloc byte[LongestHostName + 1];
        Syscalls.Check(Syscalls.HostName(name, LongestHostName), "get", "hostname");
        return Syscalls.TextAt(name);
    }

    [Function("pagesize", Doc = "The size of a page of memory, in bytes.")]
    public static long PageSize() => Environment.SystemPageSize;
}
