namespace JokerC.Runtime.Json;

/// <summary>
/// Reads and writes JSON from C#, as joker.json does. A value that is read is null, a bool, string, long, BigInteger, double or
/// <see cref="JokerDecimal"/>, an <c>IReadOnlyList&lt;object?&gt;</c> or an <c>IReadOnlyDictionary&lt;object, object?&gt;</c>.
/// </summary>
public static class JsonFormat
{
    /// <summary>The one value that the bytes hold.</summary>
    /// <exception cref="DataFormatException">They hold no value, several, or a faulty one.</exception>
    public static object? Parse(ReadOnlySpan<byte> bytes, JsonReadOptions? options = null) =>
        JsonReader.ForOneValue(new InputReader(bytes), options ?? JsonReadOptions.Default).ReadOnlyValue();

    /// <summary>Each top-level value of a stream, read when it is reached. The result can be enumerated once, and leaves the stream open.</summary>
    /// <exception cref="DataFormatException">Enumeration has reached a faulty value.</exception>
    public static IEnumerable<object?> ReadValues(Stream stream, JsonReadOptions? options = null) =>
        Formats.Streams.Enumerate<object?>(JsonValueCursor.Over(ReaderOf(stream, options)));

    /// <summary>Each element of the array at a path of keys, in constant memory; otherwise like <see cref="ReadValues"/>.</summary>
    /// <exception cref="ArgumentException">The options have an OnError: an array cannot be resumed at a line.</exception>
    public static IEnumerable<object?> ReadElements(Stream stream, IEnumerable<string> path, JsonReadOptions? options = null) =>
        options?.OnError is not null
            ? throw new ArgumentException("OnError cannot be used for the elements of an array.", nameof(options))
            : Formats.Streams.Enumerate<object?>(new JsonElementCursor(ReaderOf(stream, options), [.. path]));

    /// <summary>The JSON text of a value, which may also hold .NET numbers, dictionaries and other collections.</summary>
    /// <exception cref="JokerException">It holds a number that is not finite.</exception>
    public static string Format(object? value, JsonWriteOptions? options = null) => JsonWriter.Format(value, options ?? JsonWriteOptions.Default);

    /// <summary>Writes the text that <see cref="Format"/> gives as UTF-8, and leaves the stream open.</summary>
    public static void Write(Stream stream, object? value, JsonWriteOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        JsonWriter.Write(new OutputWriter(stream, Buffering.None), value, options ?? JsonWriteOptions.Default);
    }

    private static JsonReader ReaderOf(Stream stream, JsonReadOptions? options) => new(Formats.Streams.ReaderOf(stream), options ?? JsonReadOptions.Default);
}
