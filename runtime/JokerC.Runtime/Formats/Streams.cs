namespace JokerC.Runtime.Formats;

/// <summary>Joins the readers to the streams and enumerations of C# callers.</summary>
internal static class Streams
{
    public static InputReader ReaderOf(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new InputReader(stream, (stream as FileStream)?.Name);
    }

    public static IEnumerable<T> Enumerate<T>(Cursor cursor)
    {
        while (cursor.MoveNext())
        {
            yield return (T)cursor.Current!;
        }
    }
}
