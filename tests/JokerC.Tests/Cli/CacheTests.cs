using JokerC.Tests.Support;

namespace JokerC.Tests.Cli;

/// <summary>The cache of <c>jokerc run</c>, and builds that are killed or race.</summary>
public sealed class CacheTests : IDisposable
{
    private readonly Scratch _folder = new();

    private string[] Entries => Directory.GetFiles(_folder[".cache/run"]);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_change_in_any_source_is_noticed_even_with_the_same_size_and_time()
    {
        void Edit(string file, string text)
        {
            var time = File.GetLastWriteTimeUtc(_folder[file]);
            File.SetLastWriteTimeUtc(_folder.Write(file, text), time);
        }

        // A macro's printing shows whether the script was compiled.
        _folder.Write("main.joke", "(require 'lib) (defmacro m [] (print \"compiled \")) (m) (print lib/x 1)");
        _folder.Write("lib.joke", "(ns lib) (def x :a)");
        Assert.Equal(["compiled :a 1", ":a 1"], (string[])[Run(), Run()]);
        Edit("lib.joke", "(ns lib) (def x :b)");
        Assert.Equal("compiled :b 1", Run());
        Edit("main.joke", File.ReadAllText(_folder["main.joke"]).Replace("x 1", "x 2"));
        Assert.Equal("compiled :b 2", Run());
    }

    [Fact]
    public void A_change_in_a_file_that_a_macro_reads_is_noticed()
    {
        _folder.Write("main.joke", "(defmacro text [] (slurp \"data.txt\")) (print (text))");
        foreach (var text in (string[])["old", "new"])
        {
            _folder.Write("data.txt", text);
            Assert.Equal(text, Run());
        }
    }

    [SkippableFact]
    public void A_script_from_a_pipe_is_not_cached() =>
        Assert.Equal("12", PublishedCompiler.Shell(_folder, "for i in 1 2; do echo \"(print $i)\" | jokerc /dev/stdin; done").Output);

    [Fact]
    public void The_cache_is_bounded_and_a_cut_entry_is_replaced()
    {
        _folder.Write("main.joke", "(print 1)");
        Run();
        var entry = Assert.Single(Entries);
        var whole = File.ReadAllBytes(entry);
        File.WriteAllBytes(entry, whole[..^100]);
        for (var i = 0; i < 520; i++)
        {
            File.SetLastWriteTimeUtc(_folder.Write($".cache/run/old{i}", ""), DateTime.UtcNow.AddDays(-1));
        }

        Assert.Equal(("1", 500, whole.Length), (Run(), Entries.Length, File.ReadAllBytes(entry).Length));
    }

    [SkippableFact]
    public void Concurrent_builds_and_runs_all_succeed()
    {
        _folder.Write("main.joke", "(print 1)");
        var outcome = PublishedCompiler.Shell(_folder, "for i in 1 2 3; do jokerc main.joke & (jokerc build main.joke && ./main) & done; wait");
        Assert.Equal(new Outcome(0, "111111", ""), outcome);
        Assert.Single(Entries);
    }

    [SkippableFact]
    public void A_build_that_dies_while_writing_leaves_the_earlier_output()
    {
        // The limit on file size stops it in the middle of its output. The runtime's double mapping would meet the limit first.
        var outcome = PublishedCompiler.Shell(_folder, """
            echo '(print "old")' > main.joke; jokerc build main.joke
            echo '(print "new")' > main.joke; (ulimit -c 0; ulimit -f 100; DOTNET_EnableWriteXorExecute=0 jokerc build main.joke) || printf 'died '
            test -s .main.*.tmp && ./main && jokerc build main.joke && ./main
            """);
        Assert.Equal("died oldnew", outcome.Output);
    }

    private string Run() => PublishedCompiler.Run(_folder, ["main.joke"]).Output;
}
