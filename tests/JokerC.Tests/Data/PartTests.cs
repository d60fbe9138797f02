using JokerC.Stdlib.Gzip;
using JokerC.Tests.Support;

namespace JokerC.Tests.Data;

/// <summary>The option :part of json-seq, csv-seq and line-seq.</summary>
public sealed class PartTests : IDisposable
{
    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("json")]
    [InlineData("csv")]
    [InlineData("lines")]
    public void The_parts_together_give_the_records_faults_and_lines_of_the_whole(string format)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            string path = Store(StreamSamples.Input(format, random, seed % 8 == 0 ? 9000 : 60, hasFaults: seed % 3 != 0));
            string options = StreamSamples.OptionsFor(format, random, skipsFaults: true);
            IEnumerable<string> Read(string part, int threads)
            {
                using var run = new StreamRun(threads, blockBytes: 300);
                using Stream stream = Files.OpenRead(path);
                var file = new FileValue(stream, path);
                run.Walk(run.Open(format, file, StreamSamples.Options($"{options} {part}")), file.Reader);
                return run.Log.Split('\n').Where(line => line.Length > 0 && !line.StartsWith("Warning", StringComparison.Ordinal));
            }

            int count = random.Pick<int>(seed % 8 == 0 ? [3, 5] : [1, 2, 7, 150]);
            Assert.Equal(Read("", 1), Enumerable.Range(0, count).SelectMany(i => Read($":part [{i} {count}]", 1 + (i % 2))));
        }
    }

    [Fact]
    public void An_error_in_a_later_part_names_its_line_after_the_file_is_closed()
    {
        string path = _folder.Write("numbers", string.Concat(Enumerable.Range(1, 90_000).Select(n => $"{n}\n")));
        Outcome outcome = InProcess.Interpret($$"""
            (let [f (joker.os/open {{Printer.Readable(path)}})]
              (try (doseq [n (joker.json/json-seq f {:part [3 4]})] (when (= n 80000) (inc nil)))
                   (finally (joker.os/close f))))
            """);
        Assert.Contains("numbers, line 80000", outcome.Errors);
    }

    [Theory]
    [InlineData("json")]
    [InlineData("csv")]
    [InlineData("lines")]
    public void A_stream_gzip_and_a_wrong_pair_are_refused(string format)
    {
        using var run = new StreamRun(threads: 1, blockBytes: 64);
        string Refusal(IReadable source, string part) => Assert.Throws<JokerException>(
            () => Seqs.ToArray(run.Open(format, source, StreamSamples.Options(":part " + part)))).Message;

        string path = Store(StreamRun.Gzip("1\n"u8.ToArray()));
        FileValue Packed() => new(Files.OpenRead(path), "in.gz");
        const string Need = ":part needs a file that can be read from any place, but ";
        Assert.Equal(Need + "in.gz is gzip; unpack it first", Refusal(Packed(), "[0 2]"));
        Assert.Equal(Need + "in.gz is gzip; unpack it first", Refusal(GzipFunctions.Reader(Packed()), "[1 2]"));
        Assert.Equal(Need + "the input is a pipe or another stream; save it to a file first", Refusal(new BufferValue("1"), "[0 2]"));
        foreach (string pair in new[] { "[2 2]", "[-1 2]", "[0]", "[\"0\" 2]", "1" })
        {
            Assert.Equal("The option :part must be [i n], two Ints with i from 0 to n - 1, got " + pair, Refusal(Packed(), pair));
        }
    }

    private string Store(byte[] bytes)
    {
        string path = _folder.Write("input", "");
        File.WriteAllBytes(path, bytes);
        return path;
    }
}
