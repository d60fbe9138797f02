using System.Collections.Concurrent;
using JokerC.Stdlib.Namespaces;

namespace JokerC.Stdlib.Os;

/// <summary>The functions that a program has given to <c>at-exit</c>. Each runs once, whichever way the program ends.</summary>
internal sealed class ExitHooks(Session program) : IExitHooks
{
    private const int TurnPatienceMilliseconds = 250;
    private const int StuckMilliseconds = 1000;

    private readonly ConcurrentStack<Hook> _hooks = new();
    private readonly Scheduler _scheduler = Scheduler.Current;
    private Thread? _runner;

    public void Add(Callable function) => _hooks.Push(new Hook(function, StandardStreams.Out.Value, StandardStreams.Err.Value));

    /// <summary>
    /// Keeps the program from going on to its next step after a signal. Go blocks go on: a hook may wait for one.
    /// </summary>
    public void HaltIfStopping()
    {
        if (ProgramHost.IsMainThread && _runner != Thread.CurrentThread && StopSignals.HaveCome)
        {
            Halt();
        }
    }

    public int Run(int status)
    {
        HaltIfStopping();
        if (!TryBecomeRunner())
        {
            Halt();
        }

        return RunAll() || status != 0 ? status : 1;
    }

    public bool RunFromOutside()
    {
        var (claimed, outcome) = (0, new TaskCompletionSource<bool>());
        void RunOnce()
        {
            if (Interlocked.Exchange(ref claimed, 1) != 0)
            {
                return;
            }

            if (!TryBecomeRunner())
            {
                outcome.SetResult(false);
                return;
            }

            RunAll();
            outcome.SetResult(true);

            // Keeps the turn, so that the program does not go on after its hooks.
            Thread.Sleep(Timeout.Infinite);
        }

        if (Volatile.Read(ref _runner) is not null)
        {
            return false;
        }

        _scheduler.Start(RunOnce);
        if (!outcome.Task.Wait(TurnPatienceMilliseconds))
        {
            // The program may be computing or reading, and never give up its turn.
            StartAlongside(RunOnce);
        }

        AwaitHooks(outcome.Task);
        return outcome.Task.Result;
    }

    // A hook may wait for a go block, or for its own turn, while the program keeps the turn for good.
    private void AwaitHooks(Task hooks)
    {
        while (!hooks.IsCompleted)
        {
            var probe = new TaskCompletionSource();
            _scheduler.Start(probe.SetResult);
            bool isStuck = !hooks.Wait(StuckMilliseconds) && !probe.Task.IsCompleted;
            if (isStuck && _runner?.ThreadState.HasFlag(ThreadState.WaitSleepJoin) == true)
            {
                // Passes the turn on behalf of its holder.
                program.StartThread(() => Scheduler.Waiting()).Join();
            }
        }
    }

    // Another thread will end the process, and its hooks may need the turn.
    private static void Halt()
    {
        _ = Scheduler.Waiting();
        Thread.Sleep(Timeout.Infinite);
    }

    // Threads of different sessions may share values, as those of a C# host do.
    private void StartAlongside(Action work)
    {
        var session = new Session
        {
            Namespaces = program.Namespaces,
            Loader = program.Loader,
            Evaluator = program.Evaluator,
            ProgramArguments = program.ProgramArguments,
            ExitHooks = this,
            FirstId = 1L << 32,
        };
        session.StartThread(() =>
        {
            // The program may serve a channel that a hook waits on, so such a wait is no deadlock.
            Scheduler.Open();
            work();
        });
    }

    // True for the runner too: when a hook calls exit, the remaining ones still run.
    private bool TryBecomeRunner() =>
        (Interlocked.CompareExchange(ref _runner, Thread.CurrentThread, null) ?? Thread.CurrentThread) == Thread.CurrentThread;

    /// <summary>False if a hook threw.</summary>
    private bool RunAll()
    {
        bool allSucceeded = true;
        while (_hooks.TryPop(out Hook? hook))
        {
            allSucceeded &= hook.TryRun();
        }

        return allSucceeded;
    }

    /// <summary>
    /// It keeps the streams that it was added under, because the end may come in the middle of a <c>with-out-str</c>.
    /// </summary>
    private sealed record Hook(Callable Function, object? Out, object? Err)
    {
        public bool TryRun()
        {
            using var streams = new SavedBindings();
            streams.Bind(StandardStreams.Out, Out);
            streams.Bind(StandardStreams.Err, Err);
            try
            {
                Function.Invoke();
                return true;
            }
            catch (Exception failure)
            {
                StackGuard.Unwound();
                ProgramHost.Report(failure);
                return false;
            }
        }
    }
}
