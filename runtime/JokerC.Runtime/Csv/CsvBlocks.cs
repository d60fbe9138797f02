using JokerC.Runtime.Blocks;

namespace JokerC.Runtime.Csv;

/// <summary>Scans blocks for the records that need no check, warning or advice beyond their own bytes.</summary>
/// <param name="main">The ordinary reader's scanner, once its delimiter and line ends are settled.</param>
/// <param name="fieldCount">The number of fields that a record must have, or null for any.</param>
/// <param name="keys">The keys of the header, if there is one.</param>
internal sealed class CsvBlocks(CsvScanner main, int? fieldCount, Shape? keys) : BlockFormat
{
    /// <summary>Cuts at the last line end that has an even number of quotes before it.</summary>
    public override int Cut(ReadOnlySpan<byte> text)
    {
        int lastLine = base.Cut(text);
        if (main.Quoting.Quote is not [byte quote])
        {
            return lastLine;
        }

        int length = lastLine;
        for (int quotes = text[..length].Count(quote); quotes % 2 != 0;)
        {
            int earlier = base.Cut(text[..(length - 1)]);
            quotes -= text[earlier..length].Count(quote);
            length = earlier;
        }

        // A stray quote near the start must not make the block tiny.
        return length > lastLine / 2 ? length : lastLine;
    }

    public override BlockScanner NewScanner(BlockJob job) => new Scanner(job, main, fieldCount, keys);

    private sealed class Scanner : BlockScanner
    {
        private readonly CsvScanner _main;
        private readonly CsvScanner _scanner;
        private readonly int? _fieldCount;
        private readonly Shape? _keys;
        private readonly object? _lent;
        private bool _mayHoldInvalidBytes;
        private bool _mayHaveQuotes;

        public Scanner(BlockJob job, CsvScanner main, int? fieldCount, Shape? keys)
            : base(job)
        {
            (_main, _scanner, _fieldCount, _keys) = (main, main.TwinFor(Text), fieldCount, keys);
            _lent = MayLend ? WithKeys(new LentCsvRow(_scanner)) : null;
        }

        // The ordinary reader notes the first invalid byte and the first quoted field, so it must meet them itself.
        protected override void StartBlock()
        {
            _mayHoldInvalidBytes = !_main.Input.HasWarnedOfInvalidBytes && !System.Text.Unicode.Utf8.IsValid(Text.Buffered);
            _mayHaveQuotes = _main.HasSeenQuotedField;
        }

        protected override int ScanRecord(out object? record)
        {
            record = null;
            int length = _scanner.SplitInBlock(_mayHaveQuotes);
            int count = _scanner.FieldCount;
            bool mayBeEmpty = _keys is not null && length <= count + 1;
            if (length == 0 || count != (_fieldCount ?? count) || mayBeEmpty
                || (_mayHoldInvalidBytes && !System.Text.Unicode.Utf8.IsValid(Text.Buffered[..length])))
            {
                return 0;
            }

            record = _lent ?? WithKeys(_scanner.BuildRow());
            return length;
        }

        private object WithKeys(Vector row) => _keys is null ? row : new RowMap(_keys, row);
    }
}
