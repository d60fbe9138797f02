namespace JokerC.Runtime.IO;

/// <summary>A stream that can be read ahead of need, with no wait and no effect that the program could see.</summary>
internal interface IReadySource
{
    /// <summary>
    /// Reads bytes that have arrived, and gives their count. An end or a fault gives 0, and is left for an ordinary
    /// read.
    /// </summary>
    int ReadReady(Span<byte> buffer);

    /// <summary>Throws what a read would throw if the stream has been closed.</summary>
    void RequireOpen();
}
