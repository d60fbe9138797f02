using System.Globalization;
using JokerC.Runtime.Csv;
using JokerC.Runtime.Json;

namespace JokerC.Tests.Data;

/// <summary>The short cuts that the JSON writer takes give what its plain way gives.</summary>
public sealed class ConversionTests
{
    [Fact]
    public void A_CSV_record_is_edited_and_written_like_a_map_of_its_strings()
    {
        byte[] text = [.. "a,b,c,d\n1,Łódź,<&>/,\"x\"\"\n\\\"\n’\u2028,,a field that is longer than one vector é,"u8, 0xFF, 0xC5];
        JsonWriteOptions[] styles = [new(), new() { EscapeHtml = false, EscapeSlash = true, SortKeys = false, Indent = " " }];
        Func<Map, Map>[] edits =
        [
            map => map, map => map.Assoc("a", 1L), map => map.Without("b").Assoc(2L, null), map => map.Without("z"),
            map => Enumerable.Range(0, 40).Aggregate(map.Without("a"), (larger, n) => larger.Assoc($"k{n}", "v")),
        ];
        Map[] records = [.. CsvFormat.ReadTable(new MemoryStream(text), new CsvReadOptions { OnWarning = _ => { } }).Cast<Map>()];
        Assert.Equal(2, records.Length);
        foreach (var (record, edit, style) in from r in records from e in edits from s in styles select (r, e, s))
        {
            Map plain = edit((Map)record.WithMeta(null));
            Assert.Equal(Printer.Readable(plain), Printer.Readable(edit(record)));
            Assert.Equal(JsonFormat.Format(plain, style), JsonFormat.Format(edit(record), style));
        }
    }

    [Fact]
    public void A_double_is_written_with_its_shortest_digits()
    {
        var random = new Random(1);
        for (int i = 0; i < 100_000; i++)
        {
            double rounded = Math.Round((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-5, 12)), random.Next(9));
            double value = i % 4 == 0 ? Math.BitIncrement(rounded) : rounded;
            if (Math.Abs(value) >= 1e-6)
            {
                string shortest = value.ToString(CultureInfo.InvariantCulture);
                string plain = decimal.Parse(shortest, NumberStyles.Float, CultureInfo.InvariantCulture).ToString(CultureInfo.InvariantCulture);
                Assert.Equal(plain, JsonFormat.Format(value));
            }
        }
    }
}
