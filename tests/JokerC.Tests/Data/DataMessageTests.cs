using JokerC.Tests.Support;

namespace JokerC.Tests.Data;

/// <summary>What scripts that read and write data are told, while compiling and while running.</summary>
public sealed class DataMessageTests : IDisposable
{
    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("joker.csv/csv-seq \"a\"", ":header", "you may mean :header?")]
    [InlineData("joker.csv/csv-seq \"a\"", ":separator", "you may mean :comma")]
    [InlineData("joker.csv/csv-seq \"a\"", ":lazy-quotes?", "you may mean :lazy-quotes")]
    [InlineData("joker.csv/csv-seq \"a\"", "\"header?\"", "you may mean :header?")]
    [InlineData("joker.csv/write *out* []", ":colums", "you may mean :columns")]
    [InlineData("joker.json/read-string \"1\"", ":keywords", "you may mean :keywords?")]
    [InlineData("joker.json/json-seq \"1\"", ":key-fn", "you may mean :keywords?")]
    [InlineData("joker.json/write-string 1", ":colour", "it takes :indent, :prefix")]
    public void An_unknown_option_gets_one_warning_that_names_the_right_one(string call, string key, string remedy)
    {
        string source = $"(dotimes [i 3] ({call} {{{key} i}}))";
        string expected = $"ignores the unknown option {key}; {remedy}";
        var diagnostic = Assert.Single(InProcess.Compile(source).Diagnostics.All);
        Assert.Equal("JK4005", diagnostic.Code);
        Assert.Contains(expected, diagnostic.Message);
        Assert.Equal(new Outcome(0, "", $"Warning: {diagnostic.Message}\n"), InProcess.Interpret(source));
    }

    [Fact]
    public void Nil_stands_for_no_options() => Assert.Equal(
        new Outcome(0, "1a\n[1] (2) 3 \"4\" ([\"a\"]) \"b\\n\"\n", ""),
        InProcess.Run(
            """
            (require '[joker.json :as json] '[joker.csv :as csv])
            (json/write *out* 1 nil)
            (csv/write *out* [["a"]] nil)
            (prn (json/read-string "[1]" nil) (json/json-seq "2" nil) (json/read *in* nil) (json/write-string 4 nil)
                 (csv/csv-seq "a" nil) (csv/write-string [["b"]] nil))
            """,
            input: "3"));

    [Theory]
    [InlineData("joker.csv/csv-seq", "joker.os/open")]
    [InlineData("joker.json/json-seq", "joker.os/open")]
    [InlineData("joker.json/read-string", "slurp")]
    public void The_name_of_a_file_is_not_taken_for_data_in_silence(string function, string remedy)
    {
        string path = Printer.Readable(_folder.Write("orders", "1"));
        string source = $"(prn ({function} {path}))";
        var diagnostic = Assert.Single(InProcess.Compile(source).Diagnostics.All);
        Assert.Equal("JK4006", diagnostic.Code);
        Assert.EndsWith($"give ({remedy} {path})", diagnostic.Message);
        Assert.StartsWith($"Warning: {diagnostic.Message}\n", InProcess.Interpret(source).Errors);
        Assert.Empty(InProcess.Compile(source.Replace("orders", "absent", StringComparison.Ordinal)).Diagnostics.All);
    }

    [Fact]
    public void Writing_in_a_loop_warns_once() => Assert.Single(
        InProcess.Run("(dotimes [i 3] (joker.csv/write *out* [[i nil]]))").Errors.Split('\n'),
        line => line.Contains(":plain? true", StringComparison.Ordinal));

    [Theory]
    [InlineData("(map (comp parse-long second) (joker.csv/csv-seq f))", "1,2\n", "\"a\nb\",\n")]
    [InlineData("(map #(get % \"n\") (joker.json/json-seq f))", "{\"n\":1}\r\n", "{\n}")]
    [InlineData("(map parse-long (line-seq f))", "12345\n", "x")]
    [InlineData("(map #(parse-long (ffirst (joker.csv/csv-seq %))) (line-seq f))", "12345\n", "x\n1\n")]
    [InlineData("(map joker.json/read-string (line-seq f))", "12345\n", "x\n")]
    public void An_uncaught_error_names_the_record(string numbers, string good, string bad)
    {
        string path = _folder.Write("data", string.Concat(Enumerable.Repeat(good, 20_000)) + bad);
        string source = $"(let [f (joker.os/open {Printer.Readable(path)})] (try (prn (reduce + {numbers})) (finally (joker.os/close f))))";
        Assert.Contains($"\n  while reading {path}, line 20001\n", InProcess.Run(source).Errors);
        Assert.Contains($"\n  while reading {path}, line 20001\n", InProcess.Interpret(source).Errors);
    }

    [Theory]
    [InlineData("(doall (joker.csv/csv-seq *in*)) (/ 1 0)", "1\n2\n")]
    [InlineData("(doall (joker.json/json-seq *in*)) (/ 1 0)", "1\n2\n")]
    [InlineData("(doall (line-seq *in*)) (/ 1 0)", "1\n2\n")]
    [InlineData("(doall (joker.csv/csv-seq *in*))", "1\n2,3\n")]
    public void No_record_is_named_after_the_end_or_for_a_fault_with_its_own_place(string source, string input)
    {
        var outcome = InProcess.Run(source, input: input);
        Assert.Equal(1, outcome.Status);
        Assert.DoesNotContain("while reading", outcome.Errors);
    }
}
