using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Csv;

// The general path: quotes, trimming, long delimiters, and records that are not all buffered yet.
internal abstract partial class CsvScanner
{
    private const int NoQuote = -1;

    private SearchValues<byte>? _bareStops;

    /// <summary>Copies the fields that remain after the plain ones, and gives the length of the record with its line end.</summary>
    private int TakeOtherFields()
    {
        int at = _count == 0 ? 0 : _ends[_count - 1] + 1;
        _text.Clear();
        _text.Append(_input.Buffered[..at]);
        while (true)
        {
            at = _options.TrimLeadingSpace ? SkipSpace(at) : at;
            at = ByteAt(at) == '"' ? TakeQuotedField(at) : TakeBareField(at);
            CheckSize(at, NoQuote);
            if (_count == _ends.Length)
            {
                Array.Resize(ref _ends, 2 * _count);
            }

            _ends[_count++] = _text.Length;
            if (!HasDelimiterAt(at))
            {
                return at + LineEndLength(at);
            }

            _text.Append(',');
            at += Delimiter.Length;
        }
    }

    private int TakeBareField(int at)
    {
        _bareStops ??= SearchValues.Create([Delimiter[0], (byte)'"', (byte)'\r', (byte)'\n']);
        while (true)
        {
            int found = _input.Buffered[at..].IndexOfAny(_bareStops);
            at = CopyUpTo(at, found, NoQuote);
            if (EndsField(at))
            {
                return at;
            }

            if (found >= 0)
            {
                if (ByteAt(at) == '"' && !_options.LazyQuotes)
                {
                    throw Refuse(at, "a quote stands inside a field that does not start with one; " + AdviceOnBareQuote(at));
                }

                _text.Append((char)ByteAt(at++));
            }
        }
    }

    private int TakeQuotedField(int opening)
    {
        for (int at = opening + 1; ;)
        {
            at = CopyUpTo(at, _input.Buffered[at..].IndexOfAny((byte)'"', (byte)'\r'), opening);
            switch (ByteAt(at))
            {
                case < 0:
                    return _options.LazyQuotes ? at : throw Refuse(opening, "the quote that opens here is never closed");
                case '"' when ByteAt(at + 1) == '"':
                    _text.Append('"');
                    at += 2;
                    break;
                case '"' when EndsField(at + 1):
                    return at + 1;
                case '"' when _options.LazyQuotes:
                    _text.Append('"');
                    at++;
                    break;
                case '"':
                    throw StrayQuote(opening, at);
                case '\r':
                    // Line ends inside quotes become LF, whichever kind the file has.
                    if (ByteAt(++at) is not ('\n' or < 0))
                    {
                        _text.Append(_lineEnds == LineEnds.CarriageReturn ? '\n' : '\r');
                    }

                    break;
            }
        }
    }

    /// <summary>Copies count bytes from an index, or all that are buffered if count is negative, and gives the index after them.</summary>
    private int CopyUpTo(int at, int count, int openQuote)
    {
        ReadOnlySpan<byte> bytes = count < 0 ? _input.Buffered[at..] : _input.Buffered.Slice(at, count);
        CheckSize(at + bytes.Length, openQuote);
        _text.Append(bytes);
        return at + bytes.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasDelimiterAt(int at) => ByteAt(at) == Delimiter[0] && (Delimiter.Length == 1 || HasAt(at, Delimiter));

    private bool EndsField(int at) => HasDelimiterAt(at) || LineEndLength(at) >= 0;

    private int SkipSpace(int at)
    {
        while (LineEndLength(at) < 0)
        {
            OperationStatus status = Rune.DecodeFromUtf8(_input.Buffered[at..], out Rune rune, out int length);
            if (status == OperationStatus.NeedMoreData && ByteAt(_input.Buffered.Length) >= 0)
            {
                continue;
            }

            if (!Rune.IsWhiteSpace(rune))
            {
                break;
            }

            at += length;
            CheckSize(at, NoQuote);
        }

        return at;
    }

    private void CheckSize(int at, int openQuote)
    {
        if (at > _options.MaxRecordBytes)
        {
            throw TooLarge(openQuote);
        }
    }

    private DataFormatException TooLarge(int openQuote) => Refuse(
        Math.Max(openQuote, 0),
        (openQuote == NoQuote ? "the record that starts here is longer than" : "the quote that opens here is not closed within")
        + $" {_options.MaxRecordBytes} bytes, the limit that :max-record-bytes sets");

    private DataFormatException StrayQuote(int opening, int at)
    {
        int next = ByteAt(at + 1);
        string advice = next is ';' or '\t' or ',' or '|'
            ? $"if that separates the fields, give {Delimiters.OptionFor((char)next)}"
            : "double a quote that is part of the field, or give :lazy-quotes true";
        long openingLine = _input.PositionAt(opening).Line;
        string field = openingLine < _input.PositionAt(at).Line ? $" of the field that opens on line {openingLine}" : "";
        return Refuse(at, $"expected a delimiter or the end of the line after the closing quote{field}, found {InputEncoding.DescribeAt(_input, at + 1)}; {advice}");
    }

    private string AdviceOnBareQuote(int at) => (at > 0 ? ByteAt(at - 1) : -1) switch
    {
        0 => InputEncoding.Utf16Advice,
        ' ' when at == 1 || HasAt(Math.Max(0, at - 1 - Delimiter.Length), Delimiter) => "to drop the space before it, give :trim-leading-space true",
        (';' or '\t' or ',' or '|') and int other => $"if the character before it separates the fields, give {Delimiters.OptionFor((char)other)}",
        _ => "quote the whole field and double its quotes, or give :lazy-quotes true",
    };
}
