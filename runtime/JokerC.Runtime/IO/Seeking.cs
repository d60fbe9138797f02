namespace JokerC.Runtime.IO;

/// <summary>Moves about in an open file, whichever kind of stream <see cref="Files"/> gave for it.</summary>
internal static class Seeking
{
    public static bool IsPossible(Stream stream) => stream is DescriptorStream { IsRegularFile: true } || stream.CanSeek;

    public static long Seek(Stream file, long offset, SeekOrigin origin) =>
        file is DescriptorStream direct ? direct.MoveTo(offset, origin) : file.Seek(offset, origin);

    public static long LengthOf(Stream file)
    {
        long position = Seek(file, 0, SeekOrigin.Current);
        long length = Seek(file, 0, SeekOrigin.End);
        Seek(file, position, SeekOrigin.Begin);
        return length;
    }

    /// <summary>Reads at a position, and leaves the file where it was.</summary>
    public static int ReadAt(Stream file, long position, Span<byte> buffer)
    {
        long before = Seek(file, 0, SeekOrigin.Current);
        Seek(file, position, SeekOrigin.Begin);
        int count = file.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        Seek(file, before, SeekOrigin.Begin);
        return count;
    }
}
