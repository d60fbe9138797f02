namespace JokerC.Runtime.IO;

/// <summary>When an <see cref="OutputWriter"/> passes its bytes on.</summary>
internal enum Buffering
{
    /// <summary>When its buffer is full or it is flushed.</summary>
    Full,

    /// <summary>Also after each write that holds a line end.</summary>
    Line,

    /// <summary>At once.</summary>
    None,
}
