using System.Text;
using JokerC.Runtime.Csv;
using JokerC.Runtime.Json;

namespace JokerC.Tests.Data;

/// <summary>The options for real files, through the C# API.</summary>
public class HostOptionTests
{
    [Fact]
    public void Dictionaries_are_written_under_a_header()
    {
        Dictionary<string, object>[] rows = [new() { ["id"] = 1, ["sum"] = 1e7 }, new() { ["sum"] = null, ["id"] = ulong.MaxValue }];
        Assert.Equal("id,sum\n1,10000000.0\n18446744073709551615,\n", CsvFormat.Format(rows));
        Assert.Equal("1\n18446744073709551615\n", CsvFormat.Format(rows, new CsvWriteOptions { Columns = ["id"], Header = false }));
        Assert.Equal("b,a\n1,2\n", CsvFormat.Format(CsvFormat.ReadTable(StreamOf("b,a,\n1,2,\n"), new CsvReadOptions { Keywords = true })));
    }

    [Theory]
    [InlineData(null, "nil,1e+07\n", 1)]
    [InlineData(false, "nil,1e+07\n", 0)]
    [InlineData(true, ",10000000.0\n", 0)]
    public void Joker_spelling_is_warned_of_unless_it_is_chosen(bool? plain, string text, int warningCount)
    {
        List<string> warnings = [];
        Assert.Equal(text, CsvFormat.Format([new object[] { null, 1e7 }], new CsvWriteOptions { Plain = plain, OnWarning = warnings.Add }));
        Assert.Equal(warningCount, warnings.Count);
    }

    [Fact]
    public void A_field_that_needs_quotes_is_refused_without_them()
    {
        var options = new CsvWriteOptions { Quote = null };
        Assert.Equal("5\" disk, a\n", CsvFormat.Format([new List<string> { "5\" disk", " a" }], options));
        Assert.Throws<JokerException>(() => CsvFormat.Format([new List<string> { "a,b" }], options));
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void An_unclosed_quote_costs_one_line(string lineEnd)
    {
        List<(long, string)> skipped = [];
        var options = new CsvReadOptions { OnError = fault => skipped.Add((fault.Line, fault.Text)) };
        var rows = CsvFormat.ReadTable(StreamOf("a,b\n1,\"x\n2,y\n3,\"z\"\n4\n5,\"".ReplaceLineEndings(lineEnd)), options);
        Assert.Equal(["2", "3"], rows.Select(row => row["a"]));
        Assert.Equal([(2, "1,\"x"), (5, "4"), (6, "5,\"")], skipped);
    }

    [Fact]
    public void A_faulty_header_is_never_skipped() => Assert.Throws<DataFormatException>(
        () => CsvFormat.ReadTable(StreamOf("a,b\"\n1,2\n3,4"), new CsvReadOptions { OnError = _ => { } }).ToList());

    [Fact]
    public void A_stray_line_gives_no_value_however_it_arrives()
    {
        byte[] bytes = "1 2\r\n404 not found\n{\"a\":1} and more\n[3,\n4]\n{\"cut\":"u8.ToArray();
        Assert.All(PieceStream.WaysToRead(bytes, new Random(1), bytes.Length), input =>
        {
            List<(long, string)> skipped = [];
            var options = new JsonReadOptions { OnError = fault => skipped.Add((fault.Line, fault.Text)) };
            Assert.Equal("1 2 [3 4]", Samples.Transcript(JsonValueCursor.Over(new JsonReader(input, options))));
            Assert.Equal([(2, "404 not found"), (3, "{\"a\":1} and more"), (6, "{\"cut\":")], skipped);
        });
    }

    [Fact]
    public void Special_numbers_are_read_however_they_arrive()
    {
        byte[] bytes = "NaN -Infinity {\"a\":[Infinity,1.50,1e2,-2E-3]}"u8.ToArray();
        var options = new JsonReadOptions { NonFinite = true, Decimals = JsonDecimals.Exact };
        Assert.All(PieceStream.WaysToRead(bytes, new Random(1), bytes.Length), input => Assert.Equal(
            "##NaN ##-Inf {\"a\" [##Inf 1.50 100 -0.002]}", Samples.Transcript(new JsonValueCursor(new JsonReader(input, options)))));
        Assert.Throws<DataFormatException>(() => JsonFormat.Parse("1e999999999"u8, options));
    }

    [Fact]
    public void An_object_that_holds_NaN_is_written_only_on_request()
    {
        object value = JsonFormat.Parse("{\"a\":NaN,\"b\":3.0}"u8, new JsonReadOptions { NonFinite = true });
        Assert.False(JsonPredicate.Holds(value));
        Assert.Throws<JokerException>(() => JsonFormat.Format(value));
        Assert.Equal("{\"a\":NaN,\"b\":3}", JsonFormat.Format(value, new JsonWriteOptions { NonFinite = true }));
    }

    [Fact]
    public void Decimals_pass_to_and_from_dotnet()
    {
        Assert.Equal(3.0, JsonFormat.Parse("3.0"u8, new JsonReadOptions { Decimals = JsonDecimals.FloatingPoint }));
        var exact = Assert.IsType<JokerDecimal>(JsonFormat.Parse("1.10"u8, new JsonReadOptions { Decimals = JsonDecimals.Exact }));
        Assert.Equal((110, 2, 1.10m), ((int)exact.Unscaled, exact.Scale, exact.ToDecimal()));
        Assert.Equal("[-0.50]", JsonFormat.Format(new[] { JokerDecimal.FromDecimal(-0.50m) }));
    }

    private static MemoryStream StreamOf(string text) => new(Encoding.UTF8.GetBytes(text));
}
