namespace JokerC.Runtime.Json;

/// <summary>Walks the top-level values of a stream.</summary>
internal sealed class JsonValueCursor(JsonReader reader) : Cursor
{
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
