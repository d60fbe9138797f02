namespace JokerC.Frontend.Evaluation;

/// <summary>Stops one thread's evaluated code at its next call or loop, as Ctrl-C does at the REPL.</summary>
internal static class Interruption
{
    private static volatile Thread? _target;

    /// <summary>False if an earlier request is still waiting.</summary>
    public static bool Request(Thread target) => Interlocked.Exchange(ref _target, target) is null;

    /// <summary>False if no request was waiting.</summary>
    public static bool Withdraw() => Interlocked.Exchange(ref _target, null) is not null;

    public static void Check()
    {
        if (_target is { } target && target == Thread.CurrentThread && Withdraw())
        {
            throw new AbortException("Interrupted");
        }
    }
}
