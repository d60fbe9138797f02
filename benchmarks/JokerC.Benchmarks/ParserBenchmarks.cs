using System.Text;
using System.Text.Json;
using BenchmarkDotNet.Configs;
using JokerC.Runtime.Csv;
using JokerC.Runtime.Json;
using nietras.SeparatedValues;

namespace JokerC.Benchmarks;

/// <summary>Each reads 10,000 records from bytes, and one field of each.</summary>
[MemoryDiagnoser]
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class ParserBenchmarks
{
    private const int Records = 10_000;

    private readonly byte[] _json;
    private readonly byte[] _csv;

    public ParserBenchmarks()
    {
        var lines = Resources.Text("orders").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        _json = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, Records).Select(i => lines[i % lines.Length] + "\n")));
        var records = JsonFormat.ReadValues(new MemoryStream(_json)).Cast<Map>();
        _csv = Encoding.UTF8.GetBytes(CsvFormat.Format(records.Select(record => ((IReadOnlyDictionary<object, object?>)record).Values)));
    }

    [Benchmark(Baseline = true), BenchmarkCategory("JSON")]
    public long SystemTextJson()
    {
        var reader = new Utf8JsonReader(_json, new JsonReaderOptions { AllowMultipleValues = true });
        var sum = 0L;
        while (reader.Read())
        {
            if (reader.TokenType == JsonTokenType.PropertyName && reader.ValueTextEquals("cents"u8) && reader.Read())
            {
                sum += reader.GetInt64();
            }
        }

        return sum;
    }

    [Benchmark, BenchmarkCategory("JSON")]
    public long JokerJson() => JsonFormat.ReadValues(new MemoryStream(_json)).Sum(record => (long)((Map)record!).Get("cents")!);

    [Benchmark(Baseline = true), BenchmarkCategory("CSV")]
    public long SepCsv()
    {
        using var rows = Sep.New(',').Reader(options => options with { HasHeader = false, Unescape = true }).From(new MemoryStream(_csv));
        var length = 0L;
        foreach (var row in rows)
        {
            length += row[2].Span.Length;
        }

        return length;
    }

    [Benchmark, BenchmarkCategory("CSV")]
    public long JokerCsv() => CsvFormat.ReadRows(new MemoryStream(_csv)).Sum(row => (long)row[2].Length);
}
