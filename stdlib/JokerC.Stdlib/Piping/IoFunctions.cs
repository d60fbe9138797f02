namespace JokerC.Stdlib.Piping;

/// <summary>joker.io.</summary>
[Library("joker.io", Effect = true, Doc = "Moves bytes between readers and writers.")]
internal static class IoFunctions
{
    [Function("read", Doc = "At most n bytes of the reader r, as a string, waiting only for the first of them. Gives \"\" at the end.")]
    public static string Read(IReadable r, long n)
    {
        InputReader reader = r.Reader;
        return n < 0 ? throw Errors.Eval($"Cannot read {n} bytes")
            : n > 0 && reader.Require(1) ? reader.Take((int)Math.Min(n, reader.Buffered.Length))
            : "";
    }

    [Function("copy", Doc = "Copies all that is left of the reader src to the writer dst, and gives the number of bytes.")]
    public static long Copy(IWritable dst, IReadable src)
    {
        var (writer, reader) = (dst.Writer, src.Reader);
        long total = 0;
        while (reader.Require(1))
        {
            int count = reader.Buffered.Length;
            writer.Write(reader.Buffered);
            reader.Advance(count);
            total += count;
        }

        return total;
    }

    [Function("pipe", Doc = "A vector of a reader and a writer that are joined. A write waits until it has been read; closing the writer ends the input.")]
    public static Vector Pipe() => new MemoryPipe().Ends();

    [Function("close",
        Doc = "Closes a file, a gzip stream or one end of a pipe. Standard output and standard error are only flushed.")]
    public static void Close(object? f)
    {
        if (f is IClosable closable)
        {
            closable.Close();
        }
        else
        {
            (f as WriterValue ?? throw Errors.Mismatch("a file or an end of a pipe", f)).Writer.Flush();
        }
    }
}
