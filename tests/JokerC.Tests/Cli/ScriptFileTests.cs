using JokerC.Tests.Support;

namespace JokerC.Tests.Cli;

/// <summary>Scripts as people keep them: behind links, with old line ends, and with macros whose results vary.</summary>
public sealed class ScriptFileTests : IDisposable
{
    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_link_finds_libraries_beside_its_target_and_may_be_pointed_elsewhere()
    {
        foreach (var version in (string[])["v1", "v2"])
        {
            _folder.Write($"opt/{version}/tool.joke", """(ns-sources {"^b" {:url "vendor"}}) (require 'a 'b 'c) (print a/v b/v c/v)""");
            _folder.Write($"opt/{version}/deps.joke", """(ns-sources {"^c" {:url "more"}})""");
            foreach (var path in (string[])["a", "vendor/b", "more/c"])
            {
                _folder.Write($"opt/{version}/{path}.joke", $"(ns {path[^1]}) (def v :{version})");
            }
        }

        // The link is relative, and lies in a folder that is itself reached through a link.
        _folder.Write("opt/bin/a.joke", "(ns a) (def v :stray)");
        Directory.CreateSymbolicLink(_folder["bin"], "opt/bin");
        File.CreateSymbolicLink(_folder["opt/bin/tool"], "../current/tool.joke");
        Directory.CreateSymbolicLink(_folder["opt/current"], "v1");
        Assert.Equal(new Outcome(0, ":v1 :v1 :v1", ""), Processes.RunJokerc(_folder, "bin/tool"));

        Directory.Delete(_folder["opt/current"]);
        Directory.CreateSymbolicLink(_folder["opt/current"], "v2");
        Assert.Equal(new Outcome(0, ":v2 :v2 :v2", ""), Processes.RunJokerc(_folder, "bin/tool"));
        Assert.Equal(new Outcome(0, ":v2 :v2 :v2", ""), Processes.RunJokerc(_folder, "run", "--interpret", "bin/tool"));
    }

    [Fact]
    public void A_link_still_finds_what_lies_only_beside_it()
    {
        _folder.Write("real/tool.joke", "(require 'a 'c) (print a/v c/v (joker.filepath/base *main-file*))");
        _folder.Write("app/a.joke", "(ns a) (def v 1)");
        _folder.Write("app/deps.joke", """(ns-sources {"^c" {:url "more"}})""");
        _folder.Write("app/more/c.joke", "(ns c) (def v 2)");
        File.CreateSymbolicLink(_folder["app/main.joke"], "../real/tool.joke");
        Assert.Equal(new Outcome(0, "1 2 main.joke", ""), Processes.RunJokerc(_folder, "app/main.joke"));
    }

    [Theory]
    [InlineData("\r")]
    [InlineData("\r\n")]
    [InlineData("\n")]
    public void Any_line_end_closes_a_comment_and_counts_as_a_line(string end)
    {
        var source = string.Join(end, "#!/usr/bin/env jokerc", "; note", "(print 1) ; more", "(print 2)", "  ");
        var outcome = InProcess.Run(source + "(throw (ex-info \"x\" {}))");
        Assert.Equal("12", outcome.Output);
        Assert.Contains("main.joke:5:", outcome.Errors);

        var report = InProcess.Describe(InProcess.Compile(source + "(nope)" + end + "; last"));
        Assert.Contains("main.joke:5:4", report);
        Assert.Contains("|   (nope)\n", report);
    }

    [Theory]
    [InlineData("(defmacro m [] (str (joker.time/now))) (m)", true)]
    [InlineData("(defmacro m [] (joker.uuid/new)) (m)", true)]
    [InlineData("(defmacro m [] (rand-int 9)) (m)", true)]
    [InlineData("(defmacro m [] (first (map shuffle [[1 2]]))) (m)", true)]
    [InlineData("(def id (joker.uuid/new)) (defmacro m [] id) (m)", true)]
    [InlineData("(defmacro m [] `(joker.uuid/new)) (m) (rand) (time (joker.time/now))", false)]
    public void A_program_is_not_fit_to_cache_if_a_macro_reads_the_clock_or_chance(string source, bool varies)
    {
        var result = InProcess.Compile(source);
        Assert.Equal(("", varies), (InProcess.Describe(result), result.Source.DependsOnOutside));
    }

    [Fact]
    public void Each_run_gets_a_new_uuid_from_a_macro()
    {
        _folder.Write("main.joke", "(defmacro id [] (joker.uuid/new)) (print (id))");
        Assert.NotEqual(Processes.RunJokerc(_folder, "main.joke").Output, Processes.RunJokerc(_folder, "main.joke").Output);
    }
}
