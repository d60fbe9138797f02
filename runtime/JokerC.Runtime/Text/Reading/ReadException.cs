namespace JokerC.Runtime.Text.Reading;

/// <summary>Text that is not a form. Offsets count UTF-16 units.</summary>
internal sealed class ReadException(string message, int offset) : JokerException(new BuiltinError(ErrorKind.Read, message))
{
    public int Offset => offset;

    /// <summary>The start of the form that was not closed.</summary>
    public int? OpenedAt { get; init; }

    /// <summary>The input ended early, so more of it might complete the form.</summary>
    public bool IsIncomplete { get; init; }
}
