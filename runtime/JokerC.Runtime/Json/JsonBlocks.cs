using JokerC.Runtime.Blocks;

namespace JokerC.Runtime.Json;

/// <summary>Scans blocks for the values that start a line and end one, as those of JSON Lines and of indented text do.</summary>
internal sealed class JsonBlocks(InputReader input, JsonReadOptions options) : BlockFormat
{
    public override BlockScanner NewScanner(BlockJob job) => new Scanner(job, input, options);

    private sealed class Scanner(BlockJob job, InputReader input, JsonReadOptions options) : BlockScanner(job)
    {
        private readonly JsonScanner _scanner = JsonScanner.Create(options.Keywords);

        protected override int ScanRecord(out object? record)
        {
            record = null;
            ReadOnlySpan<byte> text = Text.Buffered;
            if (text[0] <= ' ')
            {
                return 0;
            }

            int length = _scanner.Scan(Text, options, depth: 0, isFinal: false);
            if ((uint)length > (uint)options.MaxRecordBytes)
            {
                NoteFault();
                return 0;
            }

            bool endsLine = text[length..] is [(byte)'\n', ..] || text[length..].TrimStart(" \t\r"u8) is [(byte)'\n', ..];
            if (!endsLine || (_scanner.InvalidStringIndex >= 0 && !input.HasWarnedOfInvalidBytes))
            {
                return 0;
            }

            record = MayLend && _scanner.TopShape is { } shape
                ? new LentJsonObject(shape, _scanner, Text, length)
                : _scanner.Build(text[..length]);
            return length;
        }
    }
}
