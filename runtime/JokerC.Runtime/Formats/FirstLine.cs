namespace JokerC.Runtime.Formats;

/// <summary>The line that the unread input starts with. LF and CR each end one.</summary>
internal static class FirstLine
{
    /// <summary>Buffers the line, or limit bytes of it, and gives that length.</summary>
    public static int Measure(InputReader input, int limit)
    {
        int searched = 0;
        do
        {
            int found = input.Buffered[searched..].IndexOfAny((byte)'\n', (byte)'\r');
            if (found >= 0)
            {
                return Math.Min(searched + found, limit);
            }

            searched = input.Buffered.Length;
        }
        while (searched < limit && input.Fill());

        return Math.Min(searched, limit);
    }

    /// <summary>Consumes the line, however long, but not its end.</summary>
    public static void Skip(InputReader input)
    {
        int found;
        do
        {
            found = input.Buffered.IndexOfAny((byte)'\n', (byte)'\r');
            input.Advance(found < 0 ? input.Buffered.Length : found);
        }
        while (found < 0 && input.Fill());
    }

    /// <summary>The fault of the record that starts here, as a handler of errors gets it.</summary>
    public static DataFormatException Blame(InputReader input, InputOptions options, DataFormatException fault)
    {
        int length = Measure(input, options.MaxRecordBytes);
        return fault.OnLine(input.PositionAt(0), Utf8.Decode(input.Buffered[..length]));
    }
}
