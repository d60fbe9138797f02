using System.Buffers;
using System.Collections;
using System.Text;
using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Csv;

/// <summary>Writes records as CSV, quoting only the fields that need it.</summary>
internal sealed class CsvWriter
{
    private const int BatchBytes = 1 << 16;

    private readonly ByteBuffer _output = ByteBuffer.Borrow();
    private readonly CsvWriteOptions _options;
    private readonly byte[] _delimiter;
    private readonly SearchValues<byte> _special;

    private CsvWriter(CsvWriteOptions options)
    {
        _options = options;
        _delimiter = Delimiters.Encode(options.Delimiter, ":comma");
        _special = SearchValues.Create([_delimiter[0], (byte)'"', (byte)'\r', (byte)'\n']);
    }

    public static string Format(Cursor records, CsvWriteOptions options)
    {
        var writer = new CsvWriter(options);
        while (records.MoveNext())
        {
            writer.WriteRecord(records.Current);
        }

        string text = Utf8.Decode(writer._output.Written);
        writer._output.GiveBack();
        return text;
    }

    /// <summary>Writes and flushes. If a record throws, those before it have been written whole.</summary>
    public static void Write(OutputWriter target, Cursor records, CsvWriteOptions options)
    {
        var writer = new CsvWriter(options);
        ByteBuffer output = writer._output;

        // A buffered writer gets each record at once, since it is flushed whenever the program waits for input.
        int batch = target.IsBuffered ? 0 : BatchBytes;
        int whole = 0;
        try
        {
            while (records.MoveNext())
            {
                writer.WriteRecord(records.Current);
                whole = output.Length;
                if (whole >= batch)
                {
                    whole = 0;
                    target.Write(output.Written);
                    output.Length = 0;
                }
            }
        }
        finally
        {
            target.Write(output.Written[..whole]);
            output.GiveBack();
        }

        target.Flush();
    }

    private void WriteRecord(object? record)
    {
        int start = _output.Length;
        int count = 0;
        if (record is CsvRow row && !_options.EscapeFormulas)
        {
            for (; count < row.Count; count++)
            {
                int fieldStart = StartField(count);
                _output.Append(row.BytesAt(count));
                QuoteIfNeeded(fieldStart);
            }
        }
        else if (record is Vector vector)
        {
            for (int length = vector.Count; count < length; count++)
            {
                WriteField(count, vector[count]);
            }
        }
        else
        {
            foreach (object? field in record is IEnumerable items && !Seqs.IsSeqable(record) ? new HostItems(items.GetEnumerator()) : Seqs.Walk(record))
            {
                WriteField(count++, field);
            }
        }

        // A blank line would be skipped when it is read.
        if (count == 1 && _output.Length == start)
        {
            _output.Append("\"\""u8);
        }

        EndLine();
    }

    private void WriteField(int index, object? field)
    {
        int start = StartField(index);
        if (field is long number)
        {
            _output.AppendInteger(number);
        }
        else
        {
            string text = field as string ?? Printer.Bare(HostItems.ToNumber(field) ?? field);
            if (_options.EscapeFormulas && text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && !Numbers.IsNumber(HostItems.ToNumber(field) ?? field))
            {
                _output.Append('\'');
            }

            _output.AppendText(text);
        }

        QuoteIfNeeded(start);
    }

    private int StartField(int index)
    {
        if (index > 0 && _delimiter.Length == 1)
        {
            _output.Append((char)_delimiter[0]);
        }
        else if (index > 0)
        {
            _output.Append(_delimiter);
        }

        return _output.Length;
    }

    private void QuoteIfNeeded(int start)
    {
        ReadOnlySpan<byte> field = _output.Written[start..];
        if (!field.IsEmpty && (field[0] is <= (byte)' ' or (byte)'\\' or >= 0x80 || field.ContainsAny(_special)) && NeedsQuotes(field))
        {
            Quote(start);
        }
    }

    // A backslash and a dot alone would end the data for PostgreSQL.
    private bool NeedsQuotes(ReadOnlySpan<byte> field) =>
        field.ContainsAny((byte)'"', (byte)'\r', (byte)'\n')
        || field.IndexOf(_delimiter) >= 0
        || field.SequenceEqual("\\."u8)
        || (Rune.DecodeFromUtf8(field, out Rune first, out _) == OperationStatus.Done && Rune.IsWhiteSpace(first));

    /// <summary>Rewrites the text from start on as a quoted field.</summary>
    private void Quote(int start)
    {
        // The text is first moved past the room that its quoted form can take.
        int length = _output.Length - start;
        Span<byte> moved = _output.Reserve((2L * length) + 2).Slice(length + 2, length);
        _output.Written[start..].CopyTo(moved);
        _output.Length = start;
        _output.Append('"');
        for (int found; (found = moved.IndexOfAny((byte)'"', (byte)'\r', (byte)'\n')) >= 0; moved = moved[(found + 1)..])
        {
            _output.Append(moved[..found]);
            if (moved[found] == '"')
            {
                _output.Append('"');
                _output.Append('"');
            }
            else if (moved[found] == '\n')
            {
                EndLine();
            }
            else if (!_options.UseCrLf)
            {
                _output.Append('\r');
            }
        }

        _output.Append(moved);
        _output.Append('"');
    }

    private void EndLine()
    {
        if (_options.UseCrLf)
        {
            _output.Append('\r');
        }

        _output.Append('\n');
    }
}
