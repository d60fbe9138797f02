using System.Text;
using JokerC.Runtime.Csv;

namespace JokerC.Tests.Data;

public class CsvTests
{
    private const string Clean = "id,city,note\n1,Łódź,\"two\nlines\"\n2,😀,\n";

    [Theory]
    [InlineData("utf-8", "\n", "")]
    [InlineData("utf-8", "\r", "")]
    [InlineData("utf-8", "\r\n", "sep=,\n")]
    [InlineData("utf-16", "\r\n", "\"sep=,\"\n\n")]
    [InlineData("utf-16BE", "\r", "\n\n")]
    public void Files_as_spreadsheets_save_them_read_as_a_clean_one(string name, string lineEnd, string preamble)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes((preamble + Clean.TrimEnd()).ReplaceLineEndings(lineEnd))];
        var options = new CsvReadOptions { OnWarning = Assert.Fail };
        Assert.All(
            PieceStream.WaysToRead(bytes, new Random(1), bytes.Length).Append(new InputReader(Utf8.Decode(bytes))),
            input => Assert.Equal("[\"id\" \"city\" \"note\"] [\"1\" \"Łódź\" \"two\\nlines\"] [\"2\" \"😀\" \"\"]", Read(input, options)));
    }

    [Fact]
    public void A_CR_alone_is_part_of_a_field_when_lines_end_in_LF() =>
        Assert.Equal("[\"h\"] [\"a\\rb\"]", Read(new InputReader("h\r\na\rb\r\n"), new CsvReadOptions()));

    [Theory]
    [InlineData("Report\nid,sum\n1,2", "line 2, column 1: expected 1 field as on line 1, found 2; if what comes before is a title, give :skip-lines 1")]
    [InlineData("Report\n\nMay\nid,sum", ":skip-lines 3")]
    [InlineData("id;sum\n1;2,5", "if semicolons separate the fields, give :comma \\;")]
    [InlineData("\"id\"\t\"sum\"", "found a tab; if tabs separate the fields, give :comma \\tab")]
    [InlineData("id;\"sum\"", "give :comma \\;")]
    [InlineData("a,b\n  \n1,2", "the line holds only white space")]
    [InlineData("a, \"b\"", ":trim-leading-space true")]
    [InlineData("a,5\" disk", ":lazy-quotes true")]
    [InlineData("a,b\n1,2\n3", "line 3, column 1: expected 2 fields as on line 1, found 1; to allow any number, give :fields-per-record -1")]
    [InlineData("a,b\n1,\"2\n3,4\n5,6", "line 2, column 3: the quote that opens here is never closed")]
    [InlineData("a,b\n1,\"2\n3,\"4\"", "of the field that opens on line 2")]
    public void A_fault_names_its_place_and_the_option_that_mends_it(string text, string message) =>
        Assert.Contains(message, Read(new InputReader(text), new CsvReadOptions { OnWarning = _ => { } }));

    [Theory]
    [InlineData("id;sum\n1;2\n3;4", "holds semicolons; if they separate fields, give :comma \\;")]
    [InlineData("id\tsum\n1\t2", "holds tabs")]
    [InlineData("id, sum\n1, 2", ":trim-leading-space")]
    [InlineData("Report,\nid,sum", ":skip-lines 1")]
    [InlineData("a\nb\ncafé\nthé", "line 3 has bytes that are not UTF-8")]
    [InlineData("i\0d\0,\0n\0\n\01\0,\02\0", "looks like UTF-16")]
    public void A_likely_misreading_gets_one_warning(string latin1, string message)
    {
        List<string> warnings = [];
        Assert.NotEmpty(CsvFormat.ReadTable(new MemoryStream(Encoding.Latin1.GetBytes(latin1)), new CsvReadOptions { OnWarning = warnings.Add }).ToList());
        Assert.Contains(message, Assert.Single(warnings));
    }

    [Theory]
    [InlineData("a,b\n1,2;3", "a", 0)]
    [InlineData("\"a,b\"|c", "a,b", 0)]
    [InlineData("name, first\tage\nAda\t36", "name, first", 0)]
    [InlineData("x,a;b\n1,2", "x", 0)]
    [InlineData("1,5;2,5\n3,5;4,5", "1,5", 1)]
    [InlineData("alone\nhere", "alone", 0)]
    public void The_delimiter_is_guessed_with_a_warning_if_two_fit(string text, string firstField, int warningCount)
    {
        List<string> warnings = [];
        var rows = CsvFormat.ReadRows(Encoding.UTF8.GetBytes(text), new CsvReadOptions { GuessDelimiter = true, OnWarning = warnings.Add }).ToList();
        Assert.Equal((firstField, warningCount), (rows[0][0], warnings.Count));
    }

    [Theory]
    [InlineData("a,b\n", 1)]
    [InlineData("a,b\r", 1)]
    [InlineData("a,b\r\n\"c\",\"d\"\r\n", 2)]
    [InlineData("a,b\rc,d\r", 2)]
    public void A_record_is_delivered_without_waiting_for_the_next(string text, int count)
    {
        var pipe = new PieceStream(Encoding.UTF8.GetBytes(text), () => 1) { StaysOpen = true };
        Assert.Equal(count, CsvFormat.ReadRows(pipe, new CsvReadOptions { GuessDelimiter = true }).Take(count).Count(row => row.Count == 2));
    }

    [Theory]
    [InlineData("h\n12345678\n123456789\n", "[\"h\"] [\"12345678\"] Invalid CSV at line 3, column 1: the record that starts here is longer than 8 bytes")]
    [InlineData("h\n\"a\nb\nc\nd\ne\nf\n", "[\"h\"] Invalid CSV at line 2, column 1: the quote that opens here is not closed within 8 bytes")]
    public void A_record_past_the_limit_fails_before_the_input_ends(string text, string expected)
    {
        var pipe = new PieceStream(Encoding.UTF8.GetBytes(text), () => 3) { StaysOpen = true };
        Assert.StartsWith(expected, Read(new InputReader(pipe), new CsvReadOptions { MaxRecordBytes = 8 }));
    }

    [Fact]
    public void Rows_stay_whole_after_the_buffer_has_been_used_again()
    {
        static IEnumerable<string[]> Records(string word) => Enumerable.Range(0, 20_000).Select(i => new[] { $"{word} {i}", i % 3 == 0 ? "\"" : word });
        static List<IReadOnlyList<string>> Trip(string word)
        {
            var stream = new MemoryStream();
            CsvFormat.Write(stream, Records(word));
            stream.Position = 0;
            return [.. CsvFormat.ReadRows(stream)];
        }

        var first = Trip("first");
        Assert.Equal(20_000, Trip("other").Count);
        Assert.Equal(Records("first").Select(record => string.Join("|", record)), first.Select(row => string.Join("|", row)));
    }

    [Fact]
    public void With_a_header_a_short_row_lacks_keys_and_a_long_one_is_refused()
    {
        var rows = new CsvRowCursor(CsvScanner.Create(new InputReader("a,b\n1\n1,2,3"), new CsvReadOptions { FieldsPerRecord = -1, Keywords = true }), hasHeader: true);
        Assert.StartsWith("{:a \"1\"} Invalid CSV at line 3, column 1: expected 2 fields", Samples.Transcript(rows));
        Assert.Equal("2", CsvFormat.ReadTable(new MemoryStream("a,b\n1,2"u8.ToArray())).Single()["b"]);
    }

    [Fact]
    public void A_special_character_is_noticed_at_every_place_of_a_field_of_every_length()
    {
        // The low bytes of the last two are a comma and a quote.
        foreach (var (length, at, odd) in from length in Enumerable.Range(1, 26) from at in Enumerable.Range(0, length) from odd in "z,é\u012C\uFF22" select (length, at, odd))
        {
            string field = string.Concat(Enumerable.Range(0, length).Select(i => i == at ? odd : (char)('A' + i)));
            Assert.Equal(odd == ',' ? $"\"{field}\"\n" : field + "\n", CsvFormat.Format([new List<string> { field }]));
        }
    }

    [Fact]
    public void A_record_that_throws_leaves_the_earlier_ones_whole()
    {
        var stream = new MemoryStream();
        IEnumerable<object>[] records = [["a", 1, -2.5f], Enumerable.Range(0, 2).Select(i => i == 0 ? "b" : throw new TimeoutException())];
        Assert.Throws<TimeoutException>(() => CsvFormat.Write(stream, records, new CsvWriteOptions { EscapeFormulas = true }));
        Assert.Equal("a,1,-2.5\n", Encoding.UTF8.GetString(stream.ToArray()));
    }

    [SkippableFact]
    public void A_full_disk_is_an_error_that_can_be_caught()
    {
        Skip.IfNot(File.Exists("/dev/full"));
        var outcome = Support.InProcess.Interpret("(try (joker.csv/write (joker.os/create \"/dev/full\") [[1]]) (catch Error e (print (ex-message e))))");
        Assert.Equal("write /dev/full: no space left on device", outcome.Output);
    }

    private static string Read(InputReader input, CsvReadOptions options) => Samples.Transcript(new CsvRowCursor(CsvScanner.Create(input, options), hasHeader: false));
}
