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

    /// <summary>Whether any field so far has been in quotes.</summary>
    public bool HasSeenQuotedField { get; private set; }

    /// <summary>Where a scan met a quote that only lazy quotes allow to run over a line end or to the end of the input.</summary>
    public int? RunawayQuote { get; set; }

    /// <summary>Where a scan met a quote that it refused.</summary>
    public int? FaultyQuote { get; set; }

    /// <summary>The first byte of a mark. With no mark, a byte that is looked for anyway.</summary>
    private static byte FirstOrCr(byte[] mark) => mark.Length > 0 ? mark[0] : (byte)'\r';

    /// <summary>Copies the fields that remain after the plain ones, and gives the length of the record with its line end.</summary>
    private int TakeOtherFields()
    {
        int at = _count == 0 ? 0 : _ends[_count - 1] + 1;
        _text.Clear();
        _text.Append(_input.Buffered[..at]);
        while (true)
        {
            at = _options.TrimLeadingSpace ? SkipSpace(at) : at;
            at = HasMarkAt(at, _quoting.Quote) ? TakeQuotedField(at) : TakeBareField(at);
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
        _bareStops ??= SearchValues.Create(
            [Delimiter[0], FirstOrCr(_quoting.Quote), FirstOrCr(_quoting.Escape), (byte)'\r', (byte)'\n']);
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
                if (HasMarkAt(at, _quoting.Quote) && !_options.LazyQuotes)
                {
                    throw RefuseQuote(at, "a quote stands inside a field that does not start with one");
                }

                at = TakeEscapeOrByte(at);
            }
        }
    }

    private int TakeQuotedField(int opening)
    {
        byte[] quote = _quoting.Quote;
        byte escape = FirstOrCr(_quoting.Escape);
        bool hasStrayQuote = false;
        for (int at = opening + quote.Length; ;)
        {
            int found = _input.Buffered[at..].IndexOfAny(quote[0], (byte)'\r', escape);
            at = CopyUpTo(at, found, opening);
            int after = at + quote.Length;
            if (!HasMarkAt(at, quote))
            {
                if (ByteAt(at) < 0)
                {
                    RunawayQuote = _options.LazyQuotes
                        ? opening
                        : throw RefuseQuote(opening, "the quote that opens here is never closed");
                    return at;
                }

                at = ByteAt(at) == '\r' ? TakeCarriageReturn(at) : TakeEscapeOrByte(at);
            }
            else if (HasMarkAt(after, quote))
            {
                _text.Append(quote);
                at = after + quote.Length;
            }
            else if (EndsField(after))
            {
                if (hasStrayQuote && _input.Buffered[opening..at].ContainsAny((byte)'\n', (byte)'\r'))
                {
                    RunawayQuote = opening;
                }

                HasSeenQuotedField = true;
                return after;
            }
            else
            {
                hasStrayQuote = _options.LazyQuotes ? true : throw StrayQuote(opening, at);
                _text.Append(quote);
                at = after;
            }
        }
    }

    /// <summary>Line ends inside a field become LF, whichever kind the file has.</summary>
    private int TakeCarriageReturn(int at)
    {
        if (ByteAt(at + 1) is not ('\n' or < 0))
        {
            _text.Append(_lineEnds == LineEnds.CarriageReturn ? '\n' : '\r');
        }

        return at + 1;
    }

    private int TakeEscapeOrByte(int at)
    {
        if (HasMarkAt(at, _quoting.Escape))
        {
            int escaped = at + _quoting.Escape.Length;
            if (ByteAt(escaped) < 0)
            {
                throw Refuse(at, "the input ends after this :escape character");
            }

            at = HasAt(escaped, "\r\n"u8) ? escaped + 1 : escaped;
        }

        // The later bytes of a character start no mark, so they need no care.
        _text.Append((char)ByteAt(at));
        return at + 1;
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
    private bool HasDelimiterAt(int at) => HasMarkAt(at, Delimiter);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasMarkAt(int at, byte[] mark) =>
        mark.Length > 0 && ByteAt(at) == mark[0] && (mark.Length == 1 || HasAt(at, mark));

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
        long openingLine = _input.PositionAt(opening).Line;
        string field = openingLine < _input.PositionAt(at).Line ? $" of the field that opens on line {openingLine}" : "";
        string found = InputEncoding.DescribeAt(_input, at + _quoting.Quote.Length);
        return RefuseQuote(at, $"expected a delimiter or the end of the line after the closing quote{field}, found {found}");
    }

    private DataFormatException RefuseQuote(int at, string problem)
    {
        FaultyQuote = at;
        return Refuse(at, problem);
    }
}
