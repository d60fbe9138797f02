using System.Text;
using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Csv;

/// <summary>Tries other options on the lines that have arrived, from a doubtful record on. It consumes nothing.</summary>
internal sealed class CsvTrial
{
    private const int MostBytes = 1 << 16;

    private readonly byte[] _sample;

    public CsvTrial(CsvScanner scanner)
    {
        InputReader input = scanner.Input;
        int firstLine = FirstLine.Measure(input, MostBytes);
        ReadOnlySpan<byte> arrived = input.Buffered[..Math.Min(input.Buffered.Length, MostBytes)];
        bool isAll = input.Source is null && arrived.Length == input.Buffered.Length;
        int wholeLines = Math.Max(firstLine, arrived.LastIndexOfAny((byte)'\n', (byte)'\r') + 1);
        _sample = (isAll ? arrived : arrived[..wholeLines]).ToArray();
        Options = scanner.Options with { Delimiter = Rune.GetRuneAt(Utf8.Decode(scanner.Delimiter), 0) };
    }

    /// <summary>The options in force, with the delimiter that is in use.</summary>
    public CsvReadOptions Options { get; }

    public bool Contains(ReadOnlySpan<byte> bytes) => _sample.AsSpan().IndexOf(bytes) >= 0;

    /// <summary>
    /// The number of fields that every record has under these options. Null if they differ, if a record is faulty, or
    /// if a quote swallows later lines.
    /// </summary>
    public int? SteadyCount(CsvReadOptions options, int skippedLines = 0, int mostRecords = int.MaxValue)
    {
        int? count = null;
        try
        {
            var scanner = CsvScanner.Create(new InputReader(_sample), options);
            scanner.Delimiter = Delimiters.Encode(options.Delimiter!.Value, ":comma");
            for (int i = 0; i < skippedLines; i++)
            {
                scanner.SkipLine();
            }

            for (int seen = 0; seen < mostRecords && scanner.FindRecord(); seen++)
            {
                CsvRow row = scanner.Scan(out int length);
                if (scanner.RunawayQuote is not null || (count ??= row.Count) != row.Count)
                {
                    return null;
                }

                scanner.Consume(length);
            }
        }
        catch (JokerException)
        {
            // A faulty record, or options that clash.
            return null;
        }

        return count;
    }
}
