using JokerC.Tests.Support;

namespace JokerC.Tests.Os;

/// <summary>Exit hooks, and the signals that stop a program. Each program signals only itself.</summary>
public sealed class ExitTests : IDisposable
{
    private const string Prelude = """
        (require '[joker.os :as os] '[joker.time :as time])
        (defn stop [signal] (os/signal (os/pid) signal))
        (defn nap [] (time/sleep (* 100 time/second)))

        """;

    private const string TwoHooks = """(os/at-exit #(print "first")) (os/at-exit #(print "last "))""";

    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("""(print "end ")""", 0, "end last first", "")]
    [InlineData("(exit 3)", 3, "last first", "")]
    [InlineData("(with-out-str (os/exit 4))", 4, "last first", "")]
    [InlineData("(go (exit 5)) (nap)", 5, "last first", "")]
    [InlineData("(<! (chan))", 2, "last first", "Deadlock")]
    [InlineData("""(throw (ex-info "boom" {}))""", 1, "last first", "boom")]
    [InlineData("""(os/at-exit #(throw (ex-info "bad hook" {})))""", 1, "last first", "bad hook")]
    [InlineData("(os/at-exit #(exit 7))", 7, "last first", "")]
    [InlineData("""(os/at-exit (fn [] (os/at-exit #(print "late "))))""", 0, "late last first", "")]
    [InlineData("(let [c (chan) done (go (<! c))] (os/at-exit #(do (>! c \"go \") (print (<! done)))))", 0, "go last first", "")]
    public void Hooks_run_once_and_newest_first(string rest, int status, string output, string error)
    {
        var source = Prelude + TwoHooks + rest;
        foreach (var outcome in (Outcome[])[InProcess.Run(source), InProcess.Interpret(source)])
        {
            Assert.Equal((status, output, error == ""), (outcome.Status, outcome.Output, outcome.Errors == ""));
            Assert.Contains(error, outcome.Errors);
        }
    }

    [Theory]
    [InlineData("(use 'joker.os) (defn at-exit [x] (print x)) (at-exit 1)")]
    [InlineData("(defn at-exit [x] (print x)) (use 'joker.os) (at-exit 1)")]
    [InlineData("(ns mine) (defn at-exit [x] (print x)) (ns app) (refer 'mine) (use 'joker.os) (at-exit 1)")]
    [InlineData("(ns mine) (defn at-exit [x] (print x)) (ns app) (use 'joker.os) (refer 'mine) (at-exit 1)")]
    [InlineData("(use 'joker.os) (at-exit #(print 1))")]
    public void A_program_may_have_an_at_exit_of_its_own(string source)
    {
        Assert.Equal(new Outcome(0, "1", ""), InProcess.Run(source));
        Assert.Equal(new Outcome(0, "1", ""), InProcess.Interpret(source));
    }

    [Fact]
    public void A_macro_cannot_add_a_hook_while_compiling() =>
        Assert.Contains("needs a running program", InProcess.Describe(InProcess.Compile("(defmacro m [] (joker.os/at-exit println)) (m)")));

    [SkippableTheory]
    [InlineData("(stop 15) (nap)", 143)]
    [InlineData("(stop 2) (nap)", 130)]
    [InlineData("(stop 15) (stop 15) (loop [] (recur))", 143)]
    [InlineData("""
        (os/at-exit #(do (spit "stopping" "") (time/sleep (* 200 time/millisecond))))
        (os/sh "sh" "-c" "kill -INT $PPID; until test -e stopping; do sleep 0.01; done")
        (print "next step ")
        """, 130)]
    [InlineData("(os/at-exit #(do (os/sh \"true\") (time/sleep time/millisecond))) (stop 15) (nap)", 143)]
    [InlineData("(let [c (chan) done (go (<! c))] (os/at-exit #(do (close! c) (<! done)))) (stop 15) (loop [] (recur))", 143)]
    public void A_signal_runs_the_hooks(string rest, int status) =>
        Assert.Equal(new Outcome(status, "last first", ""), Shell(TwoHooks + rest, "exec env --default-signal \"$0\" main.joke"));

    [SkippableTheory]
    [InlineData("(nap)")]
    [InlineData("(while true (println (rand)))")]
    public void A_caught_signal_finishes_a_gzip_file(string rest) => Assert.Equal(
        "kept\n",
        Shell(
            $"""(os/at-exit #()) (binding [*out* (joker.gzip/writer (os/create "log.gz"))] (println "kept") (stop 15) {rest})""",
            "\"$0\" main.joke; gzip -t log.gz && gzip -dc log.gz | head -1").Output);

    [SkippableFact]
    public void A_second_signal_does_not_wait_for_a_hook() => Assert.Equal(
        new Outcome(143, "", ""),
        Shell(TwoHooks + "(os/at-exit #(while true (stop 15) (time/sleep (* 100 time/millisecond)))) (stop 15) (nap)", "exec \"$0\" main.joke"));

    [SkippableTheory]
    [InlineData("(while true (println 1))")]
    [InlineData("(loop [i 0] (when (zero? (rem i 100000000)) (println 1)) (recur (inc i)))")]
    public void Hooks_run_when_the_reader_of_the_output_leaves(string rest) => Assert.Equal(
        new Outcome(0, "1\ncleaned 141\n", ""),
        Shell("""(os/at-exit #(spit "log" "cleaned "))""" + rest, "(\"$0\" main.joke; echo $? >> log) | head -1; cat log"));

    [SkippableTheory]
    [InlineData("", "1 3 ")]
    [InlineData(TwoHooks, "1 3 last first")]
    public void The_first_process_of_a_container_ends_on_sigterm(string hooks, string output)
    {
        const string Container = "unshare --user --map-root-user --pid --fork --kill-child";
        Skip.If(Shell("", Container + " true").Status != 0, "needs user and PID namespaces");
        var source = hooks + """(print (os/pid) (:exit (os/sh "sh" "-c" "exit 3")) "") (stop 15) (nap)""";
        Assert.Equal(new Outcome(143, output, ""), Shell(source, $"exec {Container} \"$0\" main.joke"));
    }

    /// <summary>Runs a line of sh in which $0 is jokerc.</summary>
    private Outcome Shell(string source, string line)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "needs sh and the GNU tools");
        _folder.Write("main.joke", Prelude + source);
        return Processes.Run("sh", ["-c", line, Processes.Jokerc], _folder.Root, environment: new() { ["JOKERC_CACHE"] = _folder[".cache"] });
    }
}
