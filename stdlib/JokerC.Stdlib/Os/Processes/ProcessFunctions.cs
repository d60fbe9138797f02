using JokerC.Stdlib.Os.Linux;

namespace JokerC.Stdlib.Os.Processes;

/// <summary>The functions of joker.os that run other programs.</summary>
[Library("joker.os", Effect = true)]
internal static class ProcessFunctions
{
    [Function("sh", Doc = """
        Runs the program name with the arguments, using no shell, and waits for it. Gives a map of :success, :exit (-1 after
          a signal), :out, :err and, on failure, :err-msg. Throws only if the program cannot be started.
        """)]
    public static Map Sh(string name, params object?[] arguments) => ShFrom("", name, arguments);

    [Function("sh-from", Doc = "Like sh, with dir as the program's current directory.")]
    public static Map ShFrom(string dir, string name, params object?[] arguments) => Run(new Command(name, StringsOf(arguments)) { Directory = dir });

    [Function("exec", Doc = """
        Like sh, with options: :args, :dir, :stdin (a string, file or reader), and :stdout and :stderr (a file or writer,
          which then takes the place of :out or :err). *in*, *out* and *err* hand over the real streams.
        """)]
    public static Map Exec(string name, object? opts) => Exec(name, OptionMap.Of(opts));

    public static Map Exec(string name, Map opts) => Run(CommandOf(name, opts));

    [Function("start", Doc = "Like exec, but gives the process id at once. Output that is not redirected is dropped.")]
    public static long Start(string name, object? opts) => Start(name, OptionMap.Of(opts));

    public static long Start(string name, Map opts) => Child.Start(CommandOf(name, opts)).Id;

    [Function("signal", Doc = "Sends a signal to the process, and does not wait. Signal 0 only checks that it exists.")]
    public static void Signal(long pid, long signal)
    {
        if (OperatingSystem.IsWindows() && signal == OsConstants.SigKill)
        {
            PortableChild.Kill(IdOf(pid));
            return;
        }

        UnixOnly.Check("signal");
        if (signal != (int)signal)
        {
            throw Errors.Eval($"{signal} is not a signal");
        }

        // The signal may be for this very process.
        StandardStreams.FlushAll();
        Syscalls.Check(Syscalls.Kill(IdOf(pid), (int)signal), "signal process", IntegerText.Format(pid));
    }

    [Function("kill", Doc = "Ends the process at once and, if this program started it, waits until it has gone.")]
    public static void Kill(long pid)
    {
        if (!OperatingSystem.IsLinux())
        {
            PortableChild.Kill(IdOf(pid));
            return;
        }

        Signal(pid, OsConstants.SigKill);
        using var waiting = Scheduler.Waiting();
        LinuxChild.Reap(IdOf(pid));
    }

    // To the system, 0 and -1 mean a whole group and every process; a script that passes them has a bug.
    private static int IdOf(long pid) => pid is not (0 or -1) && pid == (int)pid ? (int)pid : throw Errors.Eval($"{pid} is not a process id");

    private static string[] StringsOf(object?[] values) => Array.ConvertAll(values, Args.As<string>);

    private static Command CommandOf(string name, Map options) => new(name, StringsOf(Seqs.ToArray(options.Get(Keyword.Intern("args")))))
    {
        Directory = Args.As<string>(options.Get(Keyword.Intern("dir")) ?? ""),
        Input = options.Get(Keyword.Intern("stdin")) switch
        {
            null => null,
            string text => new InputReader(text),
            IReadable readable => readable.Reader,
            var other => throw Errors.Mismatch("String or IOReader for :stdin", other),
        },
        Output = WriterOf(options, "stdout"),
        Error = WriterOf(options, "stderr"),
    };

    private static OutputWriter? WriterOf(Map options, string stream) => options.Get(Keyword.Intern(stream)) is { } given
        ? (given as IWritable ?? throw Errors.Mismatch($"IOWriter for :{stream}", given)).Writer
        : null;

    private static Map Run(Command command)
    {
        BufferValue? output = command.Output is null ? new() : null;
        BufferValue? error = command.Error is null ? new() : null;
        var (status, failure) = Child.Start(command with { Output = command.Output ?? output!.Writer, Error = command.Error ?? error!.Writer }).Wait();

        // Ctrl-C ends the child too, which must not look to the script like a step that is over.
        (Session.Current.ExitHooks as ExitHooks)?.HaltIfStopping();
        (string Key, object? Value)[] entries =
            [("success", Boxes.Of(failure is null)), ("err-msg", failure), ("exit", (long)status), ("out", output?.ToString()), ("err", error?.ToString())];
        Map result = Map.Empty;
        foreach (var (key, value) in entries)
        {
            result = value is null ? result : result.Assoc(Keyword.Intern(key), value);
        }

        return result;
    }
}
