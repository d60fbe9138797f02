namespace JokerC.Frontend.Evaluation;

/// <summary>Ctrl-C at the REPL: stops one thread's evaluated code at its next call or loop.</summary>
internal static class Interruption
{
    private static volatile Thread? _target;

    /// <summary>False if an earlier request is still waiting.</summary>
    public static bool Request(Thread target) => Interlocked.Exchange(ref _target, target) is null;

    public static void Withdraw() => _target = null;

    public static void Check()
    {
        if (_target is { } target && target == Thread.CurrentThread)
        {
            Withdraw();
            throw new AbortException("Interrupted");
        }
    }
}
