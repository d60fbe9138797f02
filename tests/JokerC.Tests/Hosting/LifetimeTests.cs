using JokerC.Tests.Support;

namespace JokerC.Tests.Hosting;

// Some of these redirect the console, which the whole process shares.
[Collection(nameof(WorkingFolder))]
public class LifetimeTests
{
    private static readonly ParallelOptions EightThreads = new() { MaxDegreeOfParallelism = 8 };

    [Fact]
    public void A_namespace_loads_on_first_use_once_and_prints_in_order_with_the_host() => Assert.Equal("before\nloading\nbetween\nxafter\n", Printed(() =>
    {
        var library = new HostedLibrary("""(ns a) (joker.time/sleep 50000000) (println "loading") (def n 1) (defn say [] (print "x"))""");
        Console.Write("before\n");
        Parallel.For(0, 8, EightThreads, _ => Assert.Equal(1L, library.Call("get_N")));
        Console.Write("between\n");
        library.Call("Say");
        Console.Write("after\n");
    }));

    [Fact]
    public void A_failed_load_is_reported_to_every_call_and_not_repeated() => Assert.Equal("loading", Printed(() =>
    {
        var library = new HostedLibrary("""(ns a) (print "loading") (when (< (rand) 2) (throw (ex-info "no" {}))) (defn f [] 1)""");
        Assert.Equal("no", Assert.Throws<JokerException>(() => library.Call("F")).Message);
        Assert.Equal("no", Assert.Throws<JokerException>(() => library.Call("F")).Message);
    }));

    [Fact]
    public void Threads_share_atoms_but_not_bindings()
    {
        var library = new HostedLibrary("""
            (ns a)
            (def ^:private calls (atom {}))
            (def ^:dynamic *who* nil)
            (defn visit [who] (swap! calls update who (fnil inc 0)) (binding [*who* who] (with-out-str (print *who*))))
            (defn total [] (reduce + (vals @calls)))
            """);
        Parallel.For(0, 20_000, EightThreads, i => Assert.Equal($"{i % 500}", library.Call("Visit", i % 500)));
        Assert.Equal(20_000L, library.Call("Total"));
    }

    [Fact]
    public void Two_libraries_that_evaluate_keep_their_own_namespaces_on_every_thread()
    {
        var libraries = Array.ConvertAll([1L, 2L], n => new HostedLibrary($"""
            (ns same)
            (def n {n})
            (defn run [text] (load-string text))
            (defn later [] (map #(deref (resolve %)) ['same/n]))
            """));
        var hostNamespace = CoreVars.Ns.Value;
        Parallel.For(0, 200, EightThreads, i =>
        {
            var library = libraries[i % 2];
            Assert.Equal((i % 2) + 1L + i, library.Call("Run", $"(def v{i} {i}) (when-let [x same/n] (+ x v{i}))"));
            Assert.Equal((i % 2) + 1L, ((IEnumerable<object>)library.Call("Later")).Single());
        });
        Assert.Same(hostNamespace, CoreVars.Ns.Value);
    }

    [Fact]
    public void Libraries_call_each_other_through_the_host()
    {
        var (first, second) = (new HostedLibrary("(ns a) (defn call [f] (inc (f)))"), new HostedLibrary("(ns b) (defn call [f] (* 10 (f)))"));
        Assert.Equal(21L, first.Call("Call", () => second.Call("Call", () => first.Call("Call", () => 1))));
    }

    [Fact]
    public void Go_blocks_run_on_after_the_call_has_returned()
    {
        var library = new HostedLibrary("(ns a) (defn start [done] (go (done) 7)) (defn finish [c] (<! c))");
        using var done = new ManualResetEventSlim();
        var channel = library.Call("Start", () => done.Set());
        Assert.True(done.Wait(TimeSpan.FromMinutes(1)));
        Assert.Equal(7L, library.Call("Finish", channel));
    }

    [Fact]
    public void Errors_are_one_type_and_leave_the_host_running()
    {
        var library = new HostedLibrary("""
            (ns a)
            (defn check [order]
              (dotimes [_ 2] (str order))
              (throw (ex-info "bad order" {:id order})))
            (defn outer [order]
              (dotimes [_ 2] (str order))
              [(check order)])
            (defn deep [n] (inc (deep n)))
            (defn quit [] (exit 3))
            (defn divide ^Int [^Int a ^Int b] (quot a b))
            """);
        var error = Assert.Throws<JokerException>(() => library.Call("Outer", 5));
        Assert.Equal(("bad order", 5L), (error.Message, error.ExData["id"]));
        Assert.Matches(@"(?s)check\(.* in main\.joke:line 4.*outer\(.* in main\.joke:line 7", error.StackTrace);
        Assert.StartsWith("main.joke:4:3: Exception: bad order", error.Report);
        Assert.Contains("Stack overflow", Assert.Throws<JokerException>(() => library.Call("Deep", 1)).Message);
        Assert.Contains("(exit 3)", Assert.Throws<JokerException>(() => library.Call("Quit")).Message);
        Assert.Null(Assert.Throws<JokerException>(() => library.Call("Divide", 1L, 0L)).ExData);
        Assert.Equal(2L, library.Call("Divide", 4L, 2L));
    }

    private static string Printed(Action work)
    {
        var (original, text) = (Console.Out, new StringWriter());
        Console.SetOut(text);
        try
        {
            work();
        }
        finally
        {
            Console.SetOut(original);
        }

        return text.ToString();
    }
}
