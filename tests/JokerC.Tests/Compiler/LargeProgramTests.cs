using JokerC.Backend;
using JokerC.Tests.Support;
using static JokerC.Tests.Compiler.LargePrograms;

namespace JokerC.Tests.Compiler;

/// <summary>The limits of the metadata format and of the JIT: a program works, or is refused with its place.</summary>
[Collection(nameof(WorkingFolder))]
public sealed class LargeProgramTests
{
    // Set JOKERC_LARGE=1 for the full sizes, which take minutes.
    private static readonly int Divisor = Environment.GetEnvironmentVariable("JOKERC_LARGE") == "1" ? 1 : 10;

    public static TheoryData<string> ShapeNames => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public void A_very_large_program_runs(string shape)
    {
        var (size, write) = Shapes[shape];
        var (source, output) = write(size / Divisor);
        Assert.Equal(new Outcome(0, $"{output}", ""), InProcess.Run(source));
    }

    [Fact]
    public void A_very_large_program_runs_natively()
    {
        using var folder = new Scratch();
        (string Source, object Output)[] parts = [Shapes["string literal"].Write(1_000_000), Shapes["try forms"].Write(400), Shapes["constants"].Write(5000)];
        var program = PublishedCompiler.Build(folder.Write("main.joke", string.Concat(parts.Select(part => part.Source))), folder, native: true);
        Assert.Equal(new Outcome(0, string.Concat(parts.Select(part => part.Output)), ""), Processes.Run(program, [], folder.Root));
    }

    [Fact]
    public void Strings_beyond_the_literal_heap_are_whole()
    {
        var (source, output) = Shapes["many strings"].Write(12_000);
        Assert.Equal(new Outcome(0, $"{output}", ""), InProcess.Run(source));
    }

    [Theory]
    [InlineData("try forms")]
    [InlineData("assertions")]
    [InlineData("case in a loop")]
    [InlineData("bindings")]
    public void Output_grows_in_step_with_the_program(string shape)
    {
        int BytesFor(int size) => InProcess.Compile(Shapes[shape].Write(size).Source).Assembly.Image.Length;
        Assert.InRange(BytesFor(2000), BytesFor(500), 5 * BytesFor(500));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_function_that_was_split_has_one_frame_in_a_trace(bool optimize)
    {
        var filler = Each(2000, _ => "(str x x)");
        var source = $"(defn f [x]\n(str x)\n(let [y (dec x)] {filler}\n(/ 1 y)\n{filler}))\n(defn g [] (inc (f 1)))\n(g)";
        Assert.Equal(InProcess.Interpret(source), InProcess.Run(source, optimize));
    }

    [Theory]
    [InlineData("parameters")]
    [InlineData("locals in one method")]
    [InlineData("locals are in scope")]
    public void What_cannot_fit_is_an_error_at_its_function(string limit)
    {
        static string Names(int count) => Each(count, i => $"x{i}");
        static string Bindings(int count) => Each(count, i => $"x{i} (- x{Math.Max(i - 1, 0)})");

        // Code that ends in a recur cannot be moved out of its loop.
        var function = limit switch
        {
            "parameters" => $"[{Names(5000)}] (str {Names(5000)})",
            "locals in one method" => $"[x0] (cond {Each(660, i => $"(= x0 {i}) (let [{Bindings(100)}] (recur x99))")})",
            _ => $"[x0] (let [{Bindings(200_000)}])",
        };
        var result = InProcess.Compile($"(prn 1)\n(defn f {function})\n(prn f)", new CompileOptions { Optimize = false });
        Assert.Null(result.Assembly);
        var error = Assert.Single(result.Diagnostics.All);
        Assert.Equal(("JK3003", 2), (error.Code, error.Span.File.Locate(error.Span.Start).Line));
        Assert.EndsWith(limit, error.Message);
    }

    [Fact]
    public void Names_that_only_a_macro_can_make_do_not_clash()
    {
        var outcome = InProcess.Run("""
            (defmacro define-all []
              (let [names (map symbol ["f" "f 2" ".cctor" ".ctor" "_VtblGap1" (str "f" (char 0)) (str "f" (char 0) "g")])]
                `(do ~@(for [[i name] (map-indexed vector names)] `(defn ~name ([] ~i) ([_#] ~i)))
                     (prn (map #(%) [~@names])))))
            (define-all)
            """);
        Assert.Equal(new Outcome(0, "(0 1 2 3 4 5 6)\n", ""), outcome);
    }
}
