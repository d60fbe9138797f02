using System.Text;
using System.Text.RegularExpressions;
using JokerC.Runtime.Csv;
using JokerC.Runtime.Formats;

namespace JokerC.Tests.Data;

public class CsvPropertyTests
{
    private static readonly string[] Parts =
        ["a", "a field that is longer than a vector or two, or even than all four of them", ",", ",", ",", ";", "§", "¨", "\"", "\"\"", ",\"", "\",", "\n", "\n", "\r\n", "\r", " ", "\u00a0", "#", "é", "😀", "\0", "\\."];

    private static readonly Func<InputReader, CsvReadOptions, CsvScanner>[] Widths =
    [
        CsvScanner.Create<Lanes128>, CsvScanner.Create<Lanes256>, CsvScanner.Create<DoubleLanes<Lanes256>>, CsvScanner.Create<DoubleLanes<DoubleLanes<Lanes128>>>,
    ];

    [Fact]
    public void Every_cutting_and_every_vector_width_agrees_with_the_plain_path()
    {
        var random = new Random(1);
        for (int round = 0; round < 2500; round++)
        {
            byte[] bytes = Encoding.UTF8.GetBytes(random.Pick(["", "", "h\n", "h\r\n", "h\r", "sep=;\r\n"]) + random.Repeat(30, () => random.Pick(Parts)));
            var options = new CsvReadOptions
            {
                Delimiter = random.Pick<Rune?>([null, null, null, new Rune(';'), new Rune('§'), new Rune(' ')]),
                GuessDelimiter = random.Next(6) == 0,
                Comment = random.Pick<Rune?>([null, null, new Rune('#')]),
                Quote = random.Pick<Rune?>([new Rune('"'), new Rune('"'), new Rune('"'), new Rune('¨'), null]),
                Escape = random.Pick<Rune?>([null, null, null, new Rune('\\'), new Rune('é')]),
                OnError = random.Next(5) == 0 ? _ => { } : null,
                FieldsPerRecord = random.Next(10) == 0 ? 0 : -1,
                LazyQuotes = random.Next(4) != 0,
                TrimLeadingSpace = random.Next(5) == 0,
                SkipLines = random.Next(8) / 7,
                MaxRecordBytes = random.Next(10) == 0 ? 50 : 1 << 20,
                OnWarning = _ => { },
            };

            // The advice on a fault is tried on the lines that have arrived, so it may differ.
            static string Read(CsvScanner scanner) =>
                Regex.Replace(Samples.Transcript(new CsvRowCursor(scanner, hasHeader: false)), "; [a-z][^@\"]*(?= @[0-9]+$)", "");

            string expected = Read(CsvScanner.Create<PlainLanes>(new InputReader(bytes), options));
            Assert.All(Widths, width => Assert.Equal(expected, Read(width(new InputReader(bytes), options))));
            Assert.All(PieceStream.WaysToRead(bytes, random, round < 150 ? bytes.Length : 3), input => Assert.Equal(expected, Read(CsvScanner.Create(input, options))));
        }
    }

    [Fact]
    public void What_is_written_reads_back_and_is_written_the_same_again()
    {
        var random = new Random(2);
        for (int round = 0; round < 3000; round++)
        {
            // A CR in a field does not survive next to an LF, or when lines end in CR LF.
            string Field() => random.Repeat(4, () => random.Pick(Parts)).Replace("\r", "", StringComparison.Ordinal);
            int width = random.Pick([1, 2, 3, 7, round % 50 == 0 ? 700 : 4]);
            string[][] records = [.. Enumerable.Range(0, random.Next(5)).Select(_ => Enumerable.Range(0, width).Select(_ => Field()).ToArray())];
            var options = new CsvWriteOptions { Delimiter = new Rune(random.Pick([',', '\t', '§'])), UseCrLf = random.Next(2) == 0 };
            options = random.Next(6) switch
            {
                0 => options with { Quote = new Rune('¨') },
                1 => options with { Escape = new Rune('\\') },
                2 when width > 1 => options with { Quote = null, Escape = new Rune('é') },
                _ => options,
            };

            string text = CsvFormat.Format(records, options);
            var reading = new CsvReadOptions { Delimiter = options.Delimiter, Quote = options.Quote, Escape = options.Escape, OnWarning = _ => { } };
            var rows = CsvFormat.ReadRows(Encoding.UTF8.GetBytes(text), reading).ToList();
            Assert.Equal(records, rows.Select(row => row.ToArray()));
            Assert.Equal(text, CsvFormat.Format(rows, options));
        }
    }
}
