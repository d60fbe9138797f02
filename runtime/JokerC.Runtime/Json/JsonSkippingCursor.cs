using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Json;

/// <summary>Walks the top-level values of a stream. It reports each line on which a faulty one starts, and skips it.</summary>
internal sealed class JsonSkippingCursor(JsonReader reader, Action<DataFormatException> onError) : Cursor
{
    private const int LongestCheckedLine = 1 << 16;

    private readonly InputReader _input = reader.Input;
    private long _checkedUpTo;

    public override bool MoveNext()
    {
        while (reader.HasValue())
        {
            try
            {
                CheckLine();
                Current = reader.Read();
                return true;
            }
            catch (DataFormatException fault)
            {
                onError(FirstLine.Blame(_input, reader.Options, fault));
                FirstLine.Skip(_input);
            }
        }

        return false;
    }

    /// <summary>A stray line such as <c>404 not found</c> starts with a value, which must not be taken for a record.</summary>
    private void CheckLine()
    {
        if (_input.Offset < _checkedUpTo)
        {
            return;
        }

        int length = FirstLine.Measure(_input, LongestCheckedLine);
        if (_input.Buffered[..length] is not [(byte)'{', .., (byte)'}'])
        {
            reader.Check(length);
        }

        _checkedUpTo = _input.Offset + length;
    }
}
