using System.Buffers;
using System.Text;
using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Csv;

/// <summary>Walks the records of a file: gets past what comes before them, and checks each. A faulty record is left unread.</summary>
internal sealed class CsvRowCursor : Cursor
{
    private readonly CsvScanner _scanner;
    private readonly InputReader _input;
    private readonly CsvReadOptions _options;
    private readonly bool _hasHeader;
    private bool _isDelimiterKnown;
    private bool _isPrepared;
    private CsvRow? _first;
    private long _firstLine;
    private Shape? _columns;
    private int _expectedCount;

    // Input up to this offset is known to be UTF-8.
    private long _checkedUpTo;

    /// <summary>With hasHeader, the first record names the columns and the others are given as maps.</summary>
    public CsvRowCursor(CsvScanner scanner, bool hasHeader)
    {
        (_scanner, _input, _options, _hasHeader) = (scanner, scanner.Input, scanner.Options, hasHeader);
        _expectedCount = _options.FieldsPerRecord;
        _isDelimiterKnown = _options.Delimiter is not null;
        if (_isDelimiterKnown || !_options.GuessDelimiter)
        {
            scanner.Delimiter = Delimiters.Encode(_options.Delimiter ?? new Rune(','), ":comma");
        }
    }

    public override bool MoveNext()
    {
        if (_first is null)
        {
            if (!TakeFirst())
            {
                return false;
            }

            if (!_hasHeader)
            {
                Current = _first;
                return true;
            }
        }

        if (!_scanner.FindRecord())
        {
            return false;
        }

        CsvRow row = _scanner.Scan(out int length);
        if (row.Count != _expectedCount)
        {
            CheckCount(row);
        }

        Consume(length);
        Current = _columns is null ? row : WithNames(_columns, row);
        return true;
    }

    private static RowMap WithNames(Shape columns, CsvRow row) =>
        new(row.Count == columns.Keys.Length ? columns : new Shape(columns.Keys[..row.Count]), row);

    private bool TakeFirst()
    {
        if (!_isPrepared)
        {
            Prepare();
            _isPrepared = true;
        }

        if (!_scanner.FindRecord())
        {
            return false;
        }

        CsvRow row = _scanner.Scan(out int length);
        if (CsvAdvice.OnFirstRecord(row, _isDelimiterKnown) is { } doubt)
        {
            _options.Warn(_input, doubt);
        }

        _expectedCount = _expectedCount == 0 ? row.Count : _expectedCount;
        CheckCount(row);
        _firstLine = _input.PositionAt(0).Line;
        _columns = _hasHeader ? ColumnsOf(row) : null;
        _first = row;
        Consume(length);
        return true;
    }

    private void Prepare()
    {
        InputEncoding.Prepare(_input, _options);
        TakeSeparatorLine();
        for (int skipped = 0; skipped < _options.SkipLines && _scanner.SkipLine(); skipped++)
        {
        }

        if (_options.GuessDelimiter && !_isDelimiterKnown && _scanner.FindRecord())
        {
            var (best, rival) = Delimiters.Guess(_scanner);
            (_scanner.Delimiter, _isDelimiterKnown) = ([(byte)best], true);
            if (rival is { } other)
            {
                _options.Warn(_input, $"the first records fit both {Delimiters.OptionFor(best)}, which is used, and {Delimiters.OptionFor(other)}; give one of them in place of :auto");
            }
        }
    }

    /// <summary>Takes Excel's first line <c>sep=;</c>, which may be in quotes.</summary>
    private void TakeSeparatorLine()
    {
        int quotes = _scanner.ByteAt(0) == '"' ? 1 : 0;
        int at = quotes + "sep=".Length;
        if (!(_scanner.HasAt(quotes, "sep="u8) || _scanner.HasAt(quotes, "SEP="u8)) || _scanner.ByteAt(at) < 0)
        {
            return;
        }

        Rune named;
        int length;
        while (Rune.DecodeFromUtf8(_input.Buffered[at..], out named, out length) == OperationStatus.NeedMoreData && _input.Fill())
        {
        }

        if (!Delimiters.IsValid(named) || Rune.IsLetterOrDigit(named)
            || !_scanner.HasAt(at + length, "\""u8[..quotes]) || _scanner.LineEndLength(at + length + quotes) < 0)
        {
            return;
        }

        if (!_isDelimiterKnown)
        {
            if (named == _options.Comment)
            {
                throw _scanner.Refuse(at, "this line names the :comment character as the delimiter");
            }

            (_scanner.Delimiter, _isDelimiterKnown) = (Delimiters.Encode(named, ":comma"), true);
        }

        _scanner.SkipLine();
    }

    private Shape ColumnsOf(CsvRow header)
    {
        var seen = new MapBuilder();
        object?[] keys = new object?[header.Count];
        for (int i = 0; i < keys.Length; i++)
        {
            string name = (string)header[i]!;
            keys[i] = _options.Keywords ? Keyword.Intern(name) : name;
            if (seen.Intern(name) is int earlier && earlier != i)
            {
                throw _scanner.Refuse(0, CsvAdvice.OnRepeatedName(name, earlier, i, _firstLine));
            }
        }

        if (CsvAdvice.OnHeader(header, _firstLine) is { } doubt)
        {
            _options.Warn(_input, doubt);
        }

        return new Shape(keys);
    }

    private void CheckCount(CsvRow row)
    {
        // A map has no place for fields past the header's, so those are refused even when any count is allowed.
        int expected = _expectedCount >= 0 ? _expectedCount : Math.Min(row.Count, _columns?.Keys.Length ?? row.Count);
        if (row.Count != expected)
        {
            throw _scanner.Refuse(0, CsvAdvice.OnFieldCount(row, expected, _first, _firstLine, _input.PositionAt(0).Line, _options));
        }
    }

    private void Consume(int length)
    {
        if (_input.Offset + length > _checkedUpTo)
        {
            CheckEncoding(length);
        }

        _scanner.Consume(length);
    }

    /// <summary>Checks all the whole lines that are buffered at once, which is much faster than each by itself.</summary>
    private void CheckEncoding(int recordLength)
    {
        int length = Math.Max(recordLength, _input.Buffered.LastIndexOfAny((byte)'\n', (byte)'\r'));
        if (!_input.HasWarnedOfInvalidBytes && !System.Text.Unicode.Utf8.IsValid(_input.Buffered[..length]))
        {
            _input.HasWarnedOfInvalidBytes = true;
            InputEncoding.WarnOfInvalidBytes(_input, 0, _options, "are kept as they are");
        }

        _checkedUpTo = _input.Offset + length;
    }
}
