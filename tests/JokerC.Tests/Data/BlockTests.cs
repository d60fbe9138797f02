using System.Collections.Concurrent;
using System.IO.Pipes;
using System.Text;
using JokerC.Runtime.Blocks;
using JokerC.Stdlib.Data;
using JokerC.Tests.Support;

namespace JokerC.Tests.Data;

/// <summary>Streams give the same items, lines, warnings and errors, in the same order, on any number of threads.</summary>
public sealed class BlockTests : IDisposable
{
    private readonly Scratch _folder = new();

    public static TheoryData<string> Formats => ["json", "csv", "lines"];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Formats))]
    public void Any_number_of_threads_reads_a_file_gzip_or_a_string_alike(string format)
    {
        for (int seed = 0; seed < 90; seed++)
        {
            var random = new Random(seed);
            byte[] bytes = StreamSamples.Input(format, random, seed % 30 < 3 ? 5000 : 150, hasFaults: seed % 4 != 0);
            Map options = StreamSamples.Options(StreamSamples.OptionsFor(format, random, skipsFaults: seed % 4 > 1));
            byte[] stored = seed % 3 == 1 && format != "lines" ? StreamRun.Gzip(bytes) : bytes;
            AssertAlike(stored, random, (run, file) =>
            {
                IReadable source = seed % 3 == 2 ? new ReaderValue(new InputReader(bytes)) : file;
                run.Walk(run.Open(format, source, options), source.Reader);
            });
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_stage_gives_its_results_warnings_and_errors_in_turn(string format)
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            byte[] bytes = StreamSamples.Input(format, random, 200, hasFaults: seed % 2 == 0);
            Map options = StreamSamples.Options(StreamSamples.OptionsFor(format, random, skipsFaults: true));
            object[] keys = [1L, "a", "b", Keyword.Intern("a"), Keyword.Intern("b")];
            object Stage(object item)
            {
                object seen = item is Map map ? Vector.Of([.. keys.Select(key => map.Get(key))]) : item is Vector { Count: > 1 } row ? row[1] : 0L;
                int choice = (Printer.Readable(format == "lines" ? item : seen).Sum(unit => unit) + seed) % 101;
                return choice == 0 ? throw Errors.Eval("refused")
                    : choice < 10 ? CsvFunctions.WriteString(Vector.Of([Vector.Of([null])]))
                    : choice < 40 ? null
                    : seen;
            }

            AssertAlike(bytes, random, (run, file) =>
            {
                Seq records = run.Open(format, file, options);
                Seq tail = seed % 5 == 0 ? records.Next : records;
                run.Walk(StreamRun.KeepAhead(Stage, seed % 3 != 0, tail), file.Reader);
            });
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Other_readers_take_turns_with_a_partly_read_sequence(string format)
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            byte[] bytes = StreamSamples.Input(format, random, seed < 3 ? 6000 : 300, hasFaults: false);
            Map options = StreamSamples.Options(format == "lines" ? "" : ":on-error true");
            AssertAlike(bytes, random, (run, file) =>
            {
                var turns = new Random(seed);
                void SometimesReadLine() => run.Note(turns.Next(9) == 0 ? file.Reader.ReadLine() : null);
                run.Walk(run.Open(format, file, options), file.Reader, most: seed < 3 ? 3000 : 90, SometimesReadLine);
                run.Note(file.Reader.ReadLine());
                run.Walk(StreamRun.KeepAhead(Printer.Readable, false, run.Open("lines", file, Map.Empty)), file.Reader, most: 40);
                run.Walk(run.Open(format, file, options), file.Reader, most: 40);
                run.Note(file.Reader.ReadToEnd());
            });
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_file_that_is_closed_midway_fails_at_the_same_record(string format)
    {
        string log = AssertAlike(Numbers(40_000), new Random(1), (run, file) =>
        {
            int count = 0;
            run.Walk(run.Open(format, file, Map.Empty), file.Reader, between: () => (++count == 12_700 ? file : null)?.Close());
        });
        Assert.Contains("file already closed", log);
    }

    [Fact]
    public void Damaged_gzip_fails_at_the_same_record()
    {
        byte[] packed = StreamRun.Gzip(Numbers(60_000));
        byte[] damaged = [.. packed[..^6], 0, 0, .. packed[^4..]];
        void Read(StreamRun run, FileValue file) => run.Walk(run.Open("csv", file, Map.Empty), file.Reader);
        Assert.Contains("is cut off", AssertAlike(packed[..^9000], new Random(1), Read));
        Assert.Contains("is damaged", AssertAlike(damaged, new Random(1), Read));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_stage_runs_on_several_threads_with_the_bindings_of_the_consumer(string format)
    {
        using var run = new StreamRun(threads: 3, blockBytes: 256);
        var setting = new Var("user", "*setting*", "root");
        using var binding = setting.Bind("bound");
        var threads = new ConcurrentDictionary<int, bool>();
        int calls = 0;
        object Stage(object item)
        {
            threads[Environment.CurrentManagedThreadId] = true;
            if (Interlocked.Increment(ref calls) == 500)
            {
                SpinWait.SpinUntil(() => threads.Count > 1, TimeSpan.FromSeconds(30));
            }

            return setting.Value;
        }

        object[] results = Seqs.ToArray(StreamRun.KeepAhead(Stage, false, run.Open(format, Store(Numbers(3000)), Map.Empty)));
        Assert.Equal(Enumerable.Repeat<object>("bound", 3000), results);
        Assert.Equal(3000, calls);
        Assert.InRange(threads.Count, 2, 3);
    }

    [Theory]
    [InlineData("json", "{\"n\":", "the end of the input")]
    [InlineData("csv", "\"open", "never closed")]
    [InlineData("lines", "last", "\"last\"")]
    public void A_pipe_gives_each_record_at_once_and_may_close_inside_one(string format, string last, string outcome)
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        string Read(int threads)
        {
            using var run = new StreamRun(threads, blockBytes: 64);
            using var pipe = new AnonymousPipeServerStream(PipeDirection.Out);
            var end = pipe.ClientSafePipeHandle;
            using var stream = new DescriptorStream((int)end.DangerousGetHandle(), "pipe");
            end.SetHandleAsInvalid();
            var source = new ReaderValue(new InputReader(stream, "pipe"));
            pipe.Write("0\n"u8);
            Cursor records = Seqs.Walk(run.Open(format, source, Map.Empty));
            foreach (int burst in new[] { 1, 300, 1, 1, 2000, 2, 1 })
            {
                // A read that waited for more would wait for ever, since this thread is the writer too.
                pipe.Write(Numbers(burst));
                for (int i = 0; i < burst; i++)
                {
                    Assert.True(records.MoveNext());
                    run.Note(records.Current);
                }
            }

            pipe.Write(Encoding.UTF8.GetBytes(last));
            pipe.Dispose();
            run.Walk(new CursorSeq(records), source.Reader);
            return run.Log;
        }

        string expected = Read(1);
        Assert.Contains(outcome, expected);
        Assert.Equal(expected, Read(2));
        Assert.Equal(expected, Read(8));
    }

    [Fact]
    public void A_small_input_is_not_read_ahead_and_a_large_one_is()
    {
        using var run = new StreamRun(threads: 8, blockBytes: 64);
        Session.Current.BlockSettings = new BlockSettings(8);
        foreach (int count in new[] { 10_000, 100_000 })
        {
            FileValue file = Store(Numbers(count));
            Assert.Equal(count, Seqs.ToArray(run.Open("json", file, Map.Empty)).Length);
            Assert.Equal(count == 100_000, file.Reader.Ahead is not null);
        }
    }

    [Fact]
    public void A_library_reads_on_one_thread()
    {
        var library = new Hosting.HostedLibrary("(ns a) (defn visit [text f] (run! f (joker.json/json-seq text)))");
        List<int> counts = [];
        library.Call("Visit", "1 2", new Action<object>(_ => counts.Add(Session.Current.BlockSettings.Threads)));
        Assert.Equal([1, 1], counts);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("many")]
    public void A_wrong_count_of_threads_is_named(string value) => Assert.Equal(
        $"JOKERC_THREADS must be a number from 1 to 256, got \"{value}\"",
        Assert.Throws<JokerException>(() => BlockSettings.Parse(value)).Message);

    private static byte[] Numbers(int count) => Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, count).Select(n => $"{n}\n")));

    private FileValue Store(byte[] bytes)
    {
        string path = _folder.Write("input", "");
        File.WriteAllBytes(path, bytes);
        return new FileValue(Files.OpenRead(path), "input");
    }

    private string AssertAlike(byte[] bytes, Random random, Action<StreamRun, FileValue> read)
    {
        string LogOf(int threads)
        {
            using var run = new StreamRun(threads, random.Pick<int>(bytes.Length > 50_000 ? [500, 9000] : [16, 50, 128, 700]));
            read(run, Store(bytes));
            return run.Log;
        }

        string expected = LogOf(1);
        Assert.Equal(expected, LogOf(2));
        Assert.Equal(expected, LogOf(8));
        return expected;
    }
}
