namespace JokerC.Runtime;

/// <summary>An error thrown by Joker code.</summary>
public class JokerException : Exception
{
    internal JokerException(IError error, Exception? inner = null)
        : base(error.Message, inner)
    {
        Error = error;
    }

    internal JokerException(string message)
        : this(new BuiltinError(ErrorKind.Eval, message))
    {
    }

    internal IError Error { get; }

    internal ErrorTrace Trace { get; } = new();
}
