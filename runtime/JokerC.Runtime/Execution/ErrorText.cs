using System.Text;

namespace JokerC.Runtime.Execution;

/// <summary>Writes an error in Joker's form: place, label, message, then frames from the outermost.</summary>
internal static class ErrorText
{
    public static string Describe(IError error) => Describe(error, (error as BuiltinError)?.Trace);

    public static string Describe(Exception exception)
    {
        var joker = Errors.AsJoker(exception);
        return Describe(joker.Error, (joker.Error as BuiltinError)?.Trace ?? joker.Trace);
    }

    private static string Describe(IError error, ErrorTrace? trace)
    {
        var frames = trace?.Frames ?? [];
        var text = new StringBuilder(frames.Count == 0 ? "<file>:0:0" : frames[0][(frames[0].IndexOf(' ') + 1)..]);
        text.Append(": ").Append(Label(error)).Append(": ").Append(error.Message);
        if (frames.Count > 1)
        {
            text.Append("\nStacktrace:");
            if (trace!.OmittedFrames > 0)
            {
                text.Append("\n  ... ").Append(trace.OmittedFrames).Append(" more frames");
            }

            for (var i = frames.Count - 1; i >= 0; i--)
            {
                text.Append("\n  ").Append(frames[i]);
            }
        }

        for (var cause = error.Cause; cause is not null; cause = cause.Cause)
        {
            text.Append("\nCaused by: ").Append(Label(cause)).Append(": ").Append(cause.Message);
        }

        return text.ToString();
    }

    private static string Label(IError error) => (error as BuiltinError)?.Kind switch
    {
        null => "Exception",
        ErrorKind.Parse => "Parse error",
        ErrorKind.Read => "Read error",
        _ => "Eval error",
    };
}
