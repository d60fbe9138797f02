namespace JokerC.Runtime.Json;

/// <summary>Walks the top-level values of a stream.</summary>
internal sealed class JsonValueCursor(JsonReader reader) : Cursor
{
    /// <summary>The cursor that the reader's options call for.</summary>
    public static Cursor Over(JsonReader reader) =>
        reader.Options.OnError is { } onError ? new JsonSkippingCursor(reader, onError) : new JsonValueCursor(reader);

    public override bool MoveNext()
    {
        if (!reader.HasValue())
        {
            return false;
        }

        Current = reader.Read();
        return true;
    }
}
