using System.Runtime.CompilerServices;
using JokerC.Runtime.Blocks;
using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Csv;

/// <summary>Walks the records of a file, and checks each. A faulty record is left unread, unless a handler takes it.</summary>
/// <param name="scanner">The input and its options.</param>
/// <param name="hasHeader">The first record names the columns, and the others are given as maps.</param>
internal sealed class CsvRowCursor(CsvScanner scanner, bool hasHeader) : RecordCursor(scanner.Input)
{
    private const int MostTitleLines = 10;
    private const int BytesCheckedAtOnce = 1 << 12;

    private readonly InputReader _input = scanner.Input;
    private readonly CsvReadOptions _options = scanner.Options;
    private readonly CsvPreamble _preamble = new(scanner);
    private CsvRow? _first;
    private long _firstLine;
    private CsvColumns? _columns;
    private bool _hasWarnedOfQuote;
    private bool _hasWarnedOfColumn;
    private bool _hasWarnedOfEmptyRow;

    // A record with this many fields needs no further check.
    private int _usualCount = -1;

    // Input up to this offset is known to be UTF-8.
    private long _checkedUpTo;

    private long Line => _input.PositionAt(0).Line;

    /// <summary>The value of :skip-lines that makes the unread record the first; null if no title is that long.</summary>
    private long? TitleLines => Line - _firstLine <= MostTitleLines ? Line - _preamble.FirstCountedLine : null;

    protected override bool FindRecord()
    {
        if (_first is null)
        {
            _preamble.Take();
        }

        return scanner.FindRecord() || _input.EndRecords();
    }

    protected override bool ReadRecord()
    {
        try
        {
            return _first is null ? TakeFirst() : TakeNext();
        }
        catch (DataFormatException fault)
        {
            SkipOrThrow(fault);
            return false;
        }
    }

    // Only what comes before a line end tells whether it is inside quotes, so a part cannot jump to its start.
    protected override void PassOver(FilePart part)
    {
        if (_first is null && hasHeader)
        {
            ReadRecord();
            return;
        }

        try
        {
            if (_first is null)
            {
                TakeFirst();
            }
            else if (!scanner.TrySkipBareLines(part.Start - _input.Offset))
            {
                PassOverRecord();
            }
        }
        catch (DataFormatException)
        {
            scanner.SkipLine();
        }

        (scanner.FaultyQuote, scanner.RunawayQuote) = (null, null);
    }

    protected override BlockFormat? FindBlockFormat()
    {
        bool allowsAnyCount = _columns is null && _options.FieldsPerRecord < 0;
        return _first is not null && scanner.HasLineFeeds
            ? new CsvBlocks(scanner, allowsAnyCount ? null : _usualCount, _columns?.Named)
            : null;
    }

    /// <summary>Consumes as much as the part that owns the record does, which for a faulty one is its first line.</summary>
    private void PassOverRecord()
    {
        int length = scanner.Split();
        if (scanner.FieldCount == _usualCount || IsAllowed(scanner.BuildRow()))
        {
            scanner.Consume(length);
        }
        else
        {
            scanner.SkipLine();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TakeNext()
    {
        CsvRow row = scanner.Scan(out int length);
        if (scanner.RunawayQuote is not null)
        {
            WarnOfRunawayQuote();
        }

        Shape? keys = row.Count == _usualCount ? _columns?.Named : CheckUnusual(row);

        // The record is little but its delimiters and its line end.
        if (length <= row.Count + 1)
        {
            WarnIfEmpty(row);
        }

        Consume(length);
        Current = keys is null ? row : new RowMap(keys, row);
        return true;
    }

    /// <summary>False if the first record is the header.</summary>
    private bool TakeFirst()
    {
        CsvRow row = scanner.Scan(out int length);
        WarnOfRunawayQuote();
        if (CsvDoubts.OnFirstRecord(scanner, row, _preamble.IsDelimiterKnown) is { } doubt)
        {
            _options.Warn(_input, doubt);
        }

        if (_options.FieldsPerRecord > 0 && row.Count != _options.FieldsPerRecord)
        {
            throw WrongCount(row, _options.FieldsPerRecord);
        }

        _usualCount = row.Count;
        if (hasHeader)
        {
            TakeNames(row);
        }

        (_first, _firstLine, Current) = (row, Line, row);
        Consume(length);
        return !hasHeader;
    }

    private void TakeNames(CsvRow header)
    {
        _columns = new CsvColumns(header, _options.Keywords);
        _usualCount = _options.FieldsPerRecord > _columns.NamedCount ? -1 : _columns.NamedCount;
        foreach (string doubt in CsvDoubts.OnHeader(scanner, header, _columns))
        {
            _options.Warn(_input, doubt);
        }
    }

    /// <summary>Throws if the record may not have its number of fields, and otherwise gives its keys under a header.</summary>
    private Shape? CheckUnusual(CsvRow row)
    {
        if (!IsAllowed(row))
        {
            throw WrongCount(row, _first!.Count);
        }

        if (_columns is null)
        {
            return null;
        }

        int count = _columns.DataCount(row);
        if (count > _columns.NamedCount && !_hasWarnedOfColumn)
        {
            _hasWarnedOfColumn = true;
            bool isUnderTitle = new CsvAdvice(scanner, _first).IsHeaderUnderTitle(row);
            _options.Warn(_input, CsvDoubts.OnUnnamedColumn(Line, isUnderTitle ? TitleLines : null));
        }

        return _columns.ShapeOf(count);
    }

    /// <summary>Whether a record may have a number of fields that is not the usual one.</summary>
    private bool IsAllowed(CsvRow row)
    {
        int allowed = _options.FieldsPerRecord;
        if (_columns is null)
        {
            return allowed < 0;
        }

        // A map has no place for fields past the header's, so those are refused even when any count is allowed.
        int fewest = allowed == 0 ? _columns.NamedCount : allowed;
        return row.Count >= fewest && _columns.DataCount(row) <= _first!.Count;
    }

    private DataFormatException WrongCount(CsvRow row, int expected)
    {
        string origin = _first is not null && _options.FieldsPerRecord <= 0 ? $" as on line {_firstLine}" : "";
        string problem = $"expected {expected} {(expected == 1 ? "field" : "fields")}{origin}, found {row.Count}";
        string? advice = _options.OnError is null ? new CsvAdvice(scanner, _first).OnFieldCount(row, TitleLines, hasHeader) : null;
        return scanner.Refuse(0, advice is null ? problem : $"{problem}; {advice}");
    }

    private void SkipOrThrow(DataFormatException fault)
    {
        int? quote = scanner.FaultyQuote;
        (scanner.FaultyQuote, scanner.RunawayQuote) = (null, null);

        // Skipping a header would make one of the first row of data.
        if (_options.OnError is null || (hasHeader && _first is null))
        {
            throw quote is { } at ? scanner.Refuse(at, $"{fault.Problem}; {new CsvAdvice(scanner, _first).OnQuote(at)}") : fault;
        }

        _options.OnError(FirstLine.Blame(_input, _options, fault));
        scanner.SkipLine();
    }

    private void WarnOfRunawayQuote()
    {
        if (scanner.RunawayQuote is { } opening && !_hasWarnedOfQuote)
        {
            _hasWarnedOfQuote = true;
            _options.Warn(_input, CsvDoubts.OnRunawayQuote(_input.PositionAt(opening).Line));
        }

        scanner.RunawayQuote = null;
    }

    private void WarnIfEmpty(CsvRow row)
    {
        if (hasHeader && !_hasWarnedOfEmptyRow && CsvColumns.FilledCount(row, 0) == 0)
        {
            _hasWarnedOfEmptyRow = true;
            _options.Warn(_input, $"line {Line} has only empty cells, and is read as a record");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Consume(int length)
    {
        if (_input.Offset + length > _checkedUpTo)
        {
            CheckEncoding(length);
        }

        scanner.Consume(length);
    }

    /// <summary>Warns if the record is not UTF-8. Checking the lines after it too is much faster than each by itself.</summary>
    private void CheckEncoding(int recordLength)
    {
        ReadOnlySpan<byte> near = _input.Buffered[..Math.Min(_input.Buffered.Length, BytesCheckedAtOnce)];
        int length = Math.Max(recordLength, near.LastIndexOfAny((byte)'\n', (byte)'\r'));
        if (!_input.HasWarnedOfInvalidBytes && !System.Text.Unicode.Utf8.IsValid(_input.Buffered[..length]))
        {
            length = recordLength;
            if (!System.Text.Unicode.Utf8.IsValid(_input.Buffered[..length]))
            {
                _input.HasWarnedOfInvalidBytes = true;
                InputEncoding.WarnOfInvalidBytes(_input, 0, _options, "are kept as they are");
            }
        }

        _checkedUpTo = _input.Offset + length;
    }
}
