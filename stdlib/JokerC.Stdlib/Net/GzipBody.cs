using System.IO.Compression;

namespace JokerC.Stdlib.Net;

/// <summary>Unpacks a download, and makes sure that it is whole.</summary>
/// <remarks>
/// GZipStream ends quietly on data that is cut short. So a known gzip member is put after the data: its text comes out
/// last only if all before it ended properly.
/// </remarks>
internal static class GzipBody
{
    private const int PieceBytes = 64 << 10;

    // It repeats itself so that it is compressed, and cannot come out as the raw rest of a cut block.
    private static ReadOnlySpan<byte> EndMark => "\0end of gzip\0end of gzip\0end of gzip\0end of gzip"u8;

    /// <summary>The plain bytes, or null if there are more than <paramref name="mostBytes"/>.</summary>
    /// <exception cref="InvalidDataException">The data is not whole gzip.</exception>
    public static ArraySegment<byte>? Unpack(ReadOnlySpan<byte> packed, int mostBytes)
    {
        using var gzip = new GZipStream(WithEndMark(packed), CompressionMode.Decompress);
        var (plain, piece) = (new MemoryStream(), new byte[PieceBytes]);
        try
        {
            while (gzip.Read(piece) is > 0 and int count)
            {
                if (plain.Length + count - EndMark.Length > mostBytes)
                {
                    return null;
                }

                plain.Write(piece, 0, count);
            }
        }
        catch (InvalidDataException)
        {
            throw Damaged();
        }

        var all = new ArraySegment<byte>(plain.GetBuffer(), 0, (int)plain.Length);
        return all.AsSpan().EndsWith(EndMark) ? all[..^EndMark.Length] : throw Damaged();
    }

    private static InvalidDataException Damaged() => new("the compressed body is cut short or damaged");

    private static MemoryStream WithEndMark(ReadOnlySpan<byte> packed)
    {
        var marked = new MemoryStream();
        marked.Write(packed);
        using (var member = new GZipStream(marked, CompressionLevel.SmallestSize, leaveOpen: true))
        {
            member.Write(EndMark);
        }

        marked.Position = 0;
        return marked;
    }
}
