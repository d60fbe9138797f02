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

    /// <summary>The error's <c>ex-data</c>, with a keyword key under its name; null if it has none.</summary>
    public IReadOnlyDictionary<string, object?>? ExData => Hosting.ToHost.Dictionary(Error.Data, Library);

    /// <summary>The error as a Joker program would report it: place, message, Joker frames and causes. It has lines under Native AOT too.</summary>
    public string Report => ErrorText.Describe(this, record: null);

    internal Hosting.CompiledLibrary? Library { get; set; }

    internal IError Error { get; }

    internal ErrorTrace Trace { get; } = new();
}
