using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Json;

/// <summary>Walks the top-level values of a stream. It reports each line on which a faulty one starts, and skips it.</summary>
internal sealed class JsonSkippingCursor(JsonReader reader, Action<DataFormatException> onError) : JsonValueCursor(reader)
{
    private const int LongestCheckedLine = 1 << 16;

    private long _checkedUpTo;

    protected override bool ReadRecord()
    {
        try
        {
            return base.ReadRecord();
        }
        catch (DataFormatException fault)
        {
            onError(FirstLine.Blame(Input, Reader.Options, fault));
            FirstLine.Skip(Input);
            return false;
        }
    }

    protected override object? ReadValue()
    {
        CheckLine();
        return Reader.Read();
    }

    /// <summary>A stray line such as <c>404 not found</c> starts with a value, which must not be taken for a record.</summary>
    private void CheckLine()
    {
        if (Input.Offset < _checkedUpTo)
        {
            return;
        }

        int length = FirstLine.Measure(Input, LongestCheckedLine);
        if (Input.Buffered[..length] is not [(byte)'{', .., (byte)'}'])
        {
            Reader.Check(length);
        }

        _checkedUpTo = Input.Offset + length;
    }
}
