using System.Buffers;
using System.Text;
using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Csv;

/// <summary>Gets past what comes before the first record, and settles the delimiter.</summary>
internal sealed class CsvPreamble
{
    private readonly CsvScanner _scanner;
    private readonly InputReader _input;
    private readonly CsvReadOptions _options;
    private bool _isTaken;

    public CsvPreamble(CsvScanner scanner)
    {
        (_scanner, _input, _options) = (scanner, scanner.Input, scanner.Options);
        IsDelimiterKnown = _options.Delimiter is not null;
        if (IsDelimiterKnown || !_options.GuessDelimiter)
        {
            scanner.Delimiter = Delimiters.Encode(_options.Delimiter ?? new Rune(','), ":comma");
        }
    }

    /// <summary>Whether an option, the file or a guess has named the delimiter.</summary>
    public bool IsDelimiterKnown { get; private set; }

    /// <summary>The line from which :skip-lines counts.</summary>
    public long FirstCountedLine { get; private set; }

    /// <summary>Does nothing the second time.</summary>
    public void Take()
    {
        if (_isTaken)
        {
            return;
        }

        InputEncoding.Prepare(_input, _options);
        TakeSeparatorLine();
        FirstCountedLine = _input.PositionAt(0).Line;
        for (int skipped = 0; skipped < _options.SkipLines && _scanner.SkipLine(); skipped++)
        {
        }

        if (_options.GuessDelimiter && !IsDelimiterKnown && _scanner.FindRecord())
        {
            GuessDelimiter();
        }

        _isTaken = true;
    }

    private void GuessDelimiter()
    {
        var (best, rival) = Delimiters.Guess(_scanner);
        (_scanner.Delimiter, IsDelimiterKnown) = ([(byte)best], true);
        if (rival is { } other)
        {
            string both = $"{Delimiters.OptionFor(best)}, which is used, and {Delimiters.OptionFor(other)}";
            _options.Warn(_input, $"the first records fit both {both}; give one of them in place of :auto");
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

        if (!IsDelimiterKnown)
        {
            if (named == _options.Comment)
            {
                throw _scanner.Refuse(at, "this line names the :comment character as the delimiter");
            }

            (_scanner.Delimiter, IsDelimiterKnown) = (Delimiters.Encode(named, ":comma"), true);
        }

        _scanner.SkipLine();
    }
}
