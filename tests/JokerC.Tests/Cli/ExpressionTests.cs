using JokerC.Tests.Support;

namespace JokerC.Tests.Cli;

/// <summary><c>jokerc -e</c> compiles where that pays, and nothing else shows it.</summary>
public sealed class ExpressionTests : IDisposable
{
    /// <summary>An effect that names a large file, so that the code is compiled at once.</summary>
    private const string TouchLargeFile = "(joker.os/exists? \"large\")";

    private readonly Scratch _folder = new();

    public ExpressionTests()
    {
        using var large = File.Create(_folder["large"]);
        large.SetLength(64 << 20);
    }

    private bool WasCompiled => Directory.Exists(_folder[".cache/run"]);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("1 nil false \"a\" \\b (map inc [1 2]) (do 1 2) (do) {:a #{1.5}} *command-line-args* *file*")]
    [InlineData("(def x 2) (defn f [y] (* x y)) (f 4) (declare g) (defmulti m :k) (ns a.b (:require [joker.string :as s])) (s/join [1 2]) ::k")]
    [InlineData("(require 'answer) answer/it (println-err \"e\") (print \"o\") (exit 3) 4")]
    [InlineData("1 (/ 1 0) 2")]
    [InlineData("(defn f [x] (throw (ex-info \"bad\" {:x x}))) (defn g [] (+ 1 (f 2))) (g)")]
    [InlineData("(map #(/ 6 %) [1 0])")]
    [InlineData("(read-line) (vec (line-seq *in*))")]
    public void Compiled_code_gives_what_the_evaluator_does(string code)
    {
        _folder.Write("answer.joke", "(ns answer) (def it 42)");
        AssertSameBothWays($"(println \"before\") :held {TouchLargeFile} {code}");
        Assert.True(WasCompiled);
    }

    [Theory]
    [InlineData("1 (prinln 2)")]
    [InlineData("1 (")]
    [InlineData("(def n (atom 0)) (defmacro m [] (swap! n inc)) [(m) @n]")]
    public void What_would_differ_stays_on_the_evaluator(string code)
    {
        AssertSameBothWays($"{TouchLargeFile} {code}");
        Assert.False(WasCompiled);
    }

    // The evaluator would take minutes.
    [Fact]
    public void A_long_loop_starts_again_compiled_and_its_effects_happen_once()
    {
        const string Code = """
            (println "start")
            (try (loop [i 0] (if (< i 2000000000) (recur (inc i)) i)) (finally (spit "log" "x" :append true)))
            """;
        Assert.Equal(new Outcome(0, "start\n2000000000\n", ""), Run("-e", Code));
        Assert.Equal("x", File.ReadAllText(_folder["log"]));
    }

    [Fact]
    public void A_long_library_call_starts_again_compiled() =>
        Assert.Equal(new Outcome(0, "2000000001000000000\n(\"é\")\n", ""), Run("eval", "(reduce + (map inc (range 2000000000))) *command-line-args*", "é"));

    [Fact]
    public void After_an_effect_the_evaluator_goes_on()
    {
        var outcome = Run("-e", "(spit \"log\" \"x\" :append true) (loop [i 0] (if (< i 10000000) (recur (inc i)) i))");
        Assert.Equal((new Outcome(0, "10000000\n", ""), "x"), (outcome, File.ReadAllText(_folder["log"])));
    }

    [SkippableTheory]
    [InlineData(3, false)]
    [InlineData(400_000, true)]
    public void A_pipe_is_compiled_for_only_if_it_is_long(int lines, bool isCompiled)
    {
        var outcome = PublishedCompiler.Shell(_folder, $"seq {lines} | jokerc -e '(count (line-seq *in*))'");
        Assert.Equal((new Outcome(0, $"{lines}\n", ""), isCompiled), (outcome, WasCompiled));
    }

    private void AssertSameBothWays(string code)
    {
        var evaluated = Run("--interpret", "-e", code, "arg");
        Assert.Equal(evaluated, Run("-e", code, "arg"));
        Assert.Equal(evaluated, Run("--compile", "-e", code, "arg"));
    }

    private Outcome Run(params string[] arguments) => PublishedCompiler.Run(_folder, arguments, "one\ntwo\n");
}
