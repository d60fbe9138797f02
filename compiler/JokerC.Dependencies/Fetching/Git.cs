using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace JokerC.Dependencies.Fetching;

/// <summary>How a git command ended.</summary>
/// <param name="Complaint">What it said on standard error, less its progress.</param>
internal sealed record GitResult(bool Succeeded, byte[] Output, string Complaint)
{
    private static readonly string[] PassingTroubles =
    [
        "could not resolve host", "failed to connect", "couldn't connect", "connection re", "connection closed", "timed out", "early eof",
        "hung up", "rpc failed", "empty reply", "transfer closed", "error: 5", "error: 429",
    ];

    // After one of these, the other end often adds that the connection was hung up.
    private static readonly string[] Refusals =
        ["couldn't find remote ref", "not our ref", "unadvertised object", "permission denied", "repository not found"];

    public bool IsTransient => Array.Exists(PassingTroubles, Says) && !Array.Exists(Refusals, Says);

    public bool Says(string words) => Complaint.Contains(words, StringComparison.OrdinalIgnoreCase);

    public FetchException AsFault() => new($"git failed: {Complaint}", IsTransient);
}

/// <summary>Runs the user's git, with the user's configuration, on a repository of ours.</summary>
internal sealed class Git(string repository, FetchOptions options)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);

    // A build that a git hook started inherits these, and they point at the user's own repository.
    private static readonly string[] RepositoryVariables =
        ["GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_OBJECT_DIRECTORY", "GIT_ALTERNATE_OBJECT_DIRECTORIES", "GIT_COMMON_DIR", "GIT_QUARANTINE_PATH", "GIT_NAMESPACE"];

    private long _lastHeard;

    private static bool HasPerson => !Console.IsInputRedirected && !Console.IsErrorRedirected;

    public byte[] Run(string[] arguments, string input = "") => Try(arguments, input) is var result && result.Succeeded ? result.Output : throw result.AsFault();

    public GitResult Try(string[] arguments, string input = "")
    {
        using var process = Start(arguments);
        var (output, errors) = (new MemoryStream(), new MemoryStream());
        var (outputPipe, errorPipe) = (process.StandardOutput.BaseStream, process.StandardError.BaseStream);
        _lastHeard = Stopwatch.GetTimestamp();
        Task[] pipes = [OnOwnThread(() => Drain(outputPipe, output)), OnOwnThread(() => Drain(errorPipe, errors))];

        // On this thread, so that it is over before the process is disposed. The others keep git from waiting on its output.
        Feed(process.StandardInput.BaseStream, input);
        while (!process.WaitForExit(PollInterval))
        {
            // Only a fetch waits for others; and a person may be typing a passphrase, or can interrupt.
            if (arguments[0] == "fetch" && Stopwatch.GetElapsedTime(Volatile.Read(ref _lastHeard)) > options.Timeout && !HasPerson)
            {
                process.Kill(entireProcessTree: true);
                process.WaitForExit();
                throw new FetchException($"timed out: git heard nothing for {options.Timeout.TotalSeconds} s", isTransient: true);
            }
        }

        // A shared ssh connection that git left running may keep standard error open for good.
        pipes[0].Wait();
        pipes[1].Wait(process.ExitCode == 0 ? TimeSpan.Zero : TimeSpan.FromSeconds(2));
        lock (errors)
        {
            return new GitResult(process.ExitCode == 0, output.ToArray(), Summarize(Encoding.UTF8.GetString(errors.ToArray())));
        }
    }

    private static Task OnOwnThread(Action work) => Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static string Summarize(string errors) => GitAddress.HidePasswords(string.Join(
        " ", errors.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Where(line => !line.Contains('\r')).TakeLast(6)));

    private static void Feed(Stream pipe, string input)
    {
        try
        {
            using (pipe)
            {
                pipe.Write(Encoding.UTF8.GetBytes(input));
            }
        }
        catch (IOException)
        {
            // Git has ended, and its status tells why.
        }
    }

    private void Drain(Stream pipe, MemoryStream into)
    {
        var buffer = new byte[1 << 16];
        while (pipe.Read(buffer) is > 0 and var count)
        {
            Volatile.Write(ref _lastHeard, Stopwatch.GetTimestamp());
            lock (into)
            {
                into.Write(buffer, 0, count);
            }
        }
    }

    private Process Start(string[] arguments)
    {
        var start = new ProcessStartInfo("git", ["-c", "gc.auto=0", "-c", "maintenance.auto=false", "-c", "protocol.ext.allow=never", .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach(RepositoryVariables, name => start.Environment.Remove(name));
        foreach (var (name, value) in options.Variables)
        {
            start.Environment[name] = value;
        }

        start.Environment["GIT_DIR"] = repository;

        // Its messages are read to tell a missing tag from a dropped connection.
        start.Environment["LC_ALL"] = "C";
        if (!HasPerson)
        {
            start.Environment["GIT_TERMINAL_PROMPT"] = "0";
        }

        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            throw new FetchException("a git source needs git, and none could be started from PATH");
        }
    }
}
