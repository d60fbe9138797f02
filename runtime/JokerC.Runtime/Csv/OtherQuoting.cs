using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Csv;

/// <summary>Protects the fields of a writer that has another quote than the double one, or none, or an escape.</summary>
internal sealed class OtherQuoting(Quoting quoting, byte[] delimiter)
{
    public bool IsNeededFor(ReadOnlySpan<byte> field) => field.ContainsAny((byte)'\r', (byte)'\n')
        || Holds(field, delimiter) || Holds(field, quoting.Quote) || Holds(field, quoting.Escape);

    /// <summary>Rewrites the text from start on, so that it reads back as one field.</summary>
    public void Protect(ByteBuffer output, int start, bool useCrLf)
    {
        byte[] field = output.Written[start..].ToArray();
        var (quote, escape) = (quoting.Quote, quoting.Escape);
        if (quote.Length == 0 && (field.Length == 0 || (escape.Length == 0 && IsNeededFor(field))))
        {
            throw Errors.Eval($"The field {Printer.Readable(Utf8.Decode(field))} would not read back with :quote nil");
        }

        output.Length = start;
        output.Append(quote);
        for (ReadOnlySpan<byte> rest = field; !rest.IsEmpty; rest = rest[1..])
        {
            if (useCrLf && rest[0] == '\r')
            {
                continue;
            }

            bool endsBareField = quote.Length == 0 && (rest[0] is (byte)'\r' or (byte)'\n' || rest.StartsWith(delimiter));
            if (endsBareField || Starts(rest, quote) || Starts(rest, escape))
            {
                output.Append(escape.Length > 0 ? escape : quote);
            }

            output.Append(useCrLf && rest[0] == '\n' ? "\r\n"u8 : rest[..1]);
        }

        output.Append(quote);
    }

    private static bool Holds(ReadOnlySpan<byte> text, byte[] mark) => mark.Length > 0 && text.IndexOf(mark) >= 0;

    private static bool Starts(ReadOnlySpan<byte> text, byte[] mark) => mark.Length > 0 && text.StartsWith(mark);
}
