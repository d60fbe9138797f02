using JokerC.Runtime.Blocks;
using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Json;

/// <summary>Walks the top-level values of a stream.</summary>
internal class JsonValueCursor(JsonReader reader) : RecordCursor(reader.Input)
{
    protected JsonReader Reader => reader;

    private static ReadOnlySpan<byte> Space => " \t\r\n"u8;

    /// <summary>The cursor that the reader's options call for.</summary>
    public static JsonValueCursor Over(JsonReader reader) =>
        reader.Options.OnError is { } onError ? new JsonSkippingCursor(reader, onError) : new JsonValueCursor(reader);

    protected sealed override bool FindRecord() => reader.HasValue();

    protected override bool ReadRecord()
    {
        Current = ReadValue();
        return true;
    }

    protected virtual object? ReadValue() => reader.Read();

    protected sealed override void PassOver(FilePart part)
    {
        if (part.TryJump(LastTopLevelLine))
        {
            return;
        }

        try
        {
            ReadValue();
        }
        catch (DataFormatException)
        {
            FirstLine.Skip(Input);
        }
    }

    protected sealed override BlockFormat FindBlockFormat() => new JsonBlocks(Input, reader.Options);

    /// <summary>
    /// No string holds a line end, and inside an array or object each has a comma, a colon or a bracket beside it.
    /// </summary>
    private static int LastTopLevelLine(ReadOnlySpan<byte> text)
    {
        for (int end = text.Length; text[..end].LastIndexOf((byte)'\n') is >= 0 and int lineEnd;)
        {
            ReadOnlySpan<byte> before = text[..lineEnd].TrimEnd(Space);
            if (before is [.., byte last] && !"[{,:"u8.Contains(last)
                && text[lineEnd..].TrimStart(Space) is [byte next, ..] && !"]},:"u8.Contains(next))
            {
                return lineEnd + 1;
            }

            end = before.Length;
        }

        return 0;
    }
}
