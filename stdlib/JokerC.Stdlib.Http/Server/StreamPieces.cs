namespace JokerC.Stdlib.Http.Server;

/// <summary>Copies a counted part of a stream.</summary>
internal static class StreamPieces
{
    private const int PieceBytes = 64 << 10;

    /// <summary>Throws if the source ends early. Memory is used only as bytes arrive, whatever the count claims.</summary>
    public static void Copy(Stream source, Stream target, long count)
    {
        byte[] piece = new byte[Math.Min(count, PieceBytes)];
        for (; count > 0; count -= piece.Length)
        {
            Span<byte> part = piece.AsSpan(0, (int)Math.Min(count, piece.Length));
            source.ReadExactly(part);
            target.Write(part);
        }
    }
}
