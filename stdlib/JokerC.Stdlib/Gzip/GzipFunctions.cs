namespace JokerC.Stdlib.Gzip;

/// <summary>joker.gzip.</summary>
[Library("joker.gzip", Effect = true, Doc = "Packs and unpacks gzip as streams.")]
internal static class GzipFunctions
{
    [Function("reader", Doc = """
        A reader of the unpacked bytes of src, a reader or a string that holds gzip. Several members read as one. Reading
          throws where the data is cut off or damaged. Closing the reader leaves src open.
        """)]
    public static IReadable Reader(object? src) => new GzipReader(src switch
    {
        string packed => new InputReader(packed),
        IReadable readable => readable.Reader,
        _ => throw Errors.Mismatch("String or IOReader", src),
    });

    [Function("writer", Doc = """
        A writer that packs what it is given and writes that to the writer dst. joker.io/close ends the gzip data, as does
          the end of the program, and leaves dst open.
        """)]
    public static IWritable Writer(IWritable dst) => new GzipWriter(dst.Writer);

    private sealed class GzipReader(InputReader packed)
        : ReaderValue(new InputReader(new GunzipStream(packed), packed.Name)), IClosable
    {
        // It holds nothing but memory, and closing it as one would a file must not be an error.
        public void Close() => Reader.EndRecords();
    }
}
