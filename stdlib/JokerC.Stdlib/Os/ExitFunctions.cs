using JokerC.Stdlib.Core;

namespace JokerC.Stdlib.Os;

/// <summary>joker.os/at-exit.</summary>
[Library("joker.os", Effect = true)]
internal static class ExitFunctions
{
    [Function("at-exit", Doc = """
        Has f called with no arguments when the program ends: at its last form, on exit, after an uncaught error, and on
          SIGTERM or SIGINT. The function added last runs first. Returns nil.
        """)]
    public static void AtExit(Callable f)
    {
        Session session = Session.Current;
        if (session.ProgramArguments.Length == 0)
        {
            throw Errors.Eval("at-exit needs a running program: it cannot be called while compiling, or in a library for C#");
        }

        ((ExitHooks)(session.ExitHooks ??= new ExitHooks(session))).Add(f);

        // A host that outlives the program keeps its signals, and the REPL keeps Ctrl-C.
        if (session.OnExit is null)
        {
            StopSignals.Catch(StopSignals.Terminate, session);
            if (!Boxes.IsTruthy(ProgramFunctions.Repl.Value))
            {
                StopSignals.Catch(StopSignals.Interrupt, session);
            }
        }
    }
}
