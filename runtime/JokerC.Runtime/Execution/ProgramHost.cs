namespace JokerC.Runtime.Execution;

/// <summary>Runs a whole program: sets up its session, reports an uncaught error, and gives the exit status.</summary>
internal static class ProgramHost
{
    public const int CompiledStackBytes = StackGuard.StackBytes;

    /// <summary>The evaluator takes several .NET frames for each Joker call.</summary>
    public const int EvaluatorStackBytes = 2 * StackGuard.StackBytes;

    private const int FlushMilliseconds = 50;

    public static int Run(Session session, string mainFile, string[] arguments, int stackBytes, Action program)
    {
        var status = 0;
        session.ProgramArguments = [Environment.ProcessPath ?? "jokerc", mainFile, .. arguments];
        var thread = session.StartThread(() => status = RunHere(mainFile, arguments, program), stackBytes);

        // This thread is idle anyway, and so Ctrl-C or a kill loses no earlier output, without a signal handler's cost at start-up.
        while (!thread.Join(FlushMilliseconds))
        {
            StandardStreams.Output.FlushInBackground();
        }

        return status;
    }

    /// <summary>Sets <c>*ns*</c> to <c>user</c>, where every file starts.</summary>
    public static void EnterUserNamespace()
    {
        var registry = Session.Current.Namespaces;
        var user = registry.FindOrCreate("user");
        user.Core = registry.Core;
        CoreVars.Ns.Set(user);
    }

    /// <summary>Flushes the standard streams; a failure to do so makes the status 1.</summary>
    public static int Flush(int status)
    {
        try
        {
            StandardStreams.FlushAll();
            return status;
        }
        catch (JokerException failure)
        {
            Report(failure);
            return 1;
        }
    }

    /// <summary>Writes an uncaught error to <c>*err*</c>.</summary>
    public static void Report(Exception exception)
    {
        try
        {
            var writer = Args.As<IWritable>(StandardStreams.Err.Value).Writer;
            writer.Write(ErrorText.Describe(exception) + "\n");
            writer.Flush();
        }
        catch (JokerException)
        {
            // Standard error is broken too; the exit status still tells.
        }
    }

    private static int RunHere(string mainFile, string[] arguments, Action program)
    {
        CoreVars.MainFile.Set(mainFile);
        CoreVars.File.Set(mainFile);
        CoreVars.CommandLineArgs.Set(ArraySeq.Over([.. arguments], 0));
        try
        {
            program();
            return Flush(0);
        }
        catch (Exception exception)
        {
            StackGuard.Unwound();
            Flush(1);
            Report(exception);
            return 1;
        }
    }
}
