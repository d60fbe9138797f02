using JokerC.Cli;
using JokerC.Cli.Testing;
using JokerC.Tests.Support;

namespace JokerC.Tests.Compiler;

public sealed class TestCommandTests : IDisposable
{
    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Tests_find_their_sources_and_each_runs_once()
    {
        _folder.Write("deps.joke", """(ns-sources {"^acme" {:url "vendor"}})""");
        _folder.Write("vendor/acme.joke", "(ns acme (:use joker.test)) (def three 3) (deftest not-ours (is false))");
        _folder.Write("src/app/core.joke", "(ns app.core) (defn add [a b] (+ a b)) (when (= *file* *main-file*) (println :main))");
        _folder.Write("test/app/a_test.joke", "(ns app.a-test (:require [joker.test :as t] app.b-test acme)) (t/deftest a (t/is (= 3 acme/three))) (t/run-tests) (exit 0)");
        _folder.Write("test/app/b-test.joke", "(ns app.b-test (:use clojure.test app.core)) (println :loaded) (deftest b (is (= 3 (add 1 2))))");
        _folder.Write("test/plain.joke", "(use 'joker.test) (deftest c (is true))");
        _folder.Write("test/tool.joke", "(println :tool)");
        const string Report = ":loaded\n\nTesting app.a-test\n\nTesting app.b-test\n\nTesting script-plain\n\nRan 3 tests containing 3 assertions.\n0 failures, 0 errors.\n";
        Assert.Equal(new Outcome(0, Report, ""), Processes.RunJokerc(_folder, "test"));
    }

    [Theory]
    [InlineData("(deftest a (is (= 1 2)))", "1 failures, 0 errors.")]
    [InlineData("(deftest a (joker.os/exit 0))", "0 failures, 1 errors.")]
    [InlineData("(is false) (deftest a (is true))", "FAIL")]
    [InlineData("(deftest a (is (missing)))", "a-test.joke:1:47: error")]
    [InlineData("(def a 1)", "no tests ran")]
    public void Anything_but_success_exits_1(string body, string said)
    {
        _folder.Write("a-test.joke", "(ns a-test (:use joker.test)) " + body);
        var outcome = Processes.RunJokerc(_folder, "test");
        Assert.Equal(1, outcome.Status);
        Assert.Contains(said, outcome.Output + outcome.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("(ns ^:a ^{:b {:c \"}\"}} app.x) (t/deftest a) (in-ns 'app.y)", true, "app.x app.y")]
    [InlineData("; (ns no) (deftest a)\n(ns yes \"(deftest b)\")", false, "yes")]
    [InlineData("(prn \\\") (with-test (def a 1)) (prn \\\")", true, "")]
    public void Comments_and_strings_hold_no_tests(string source, bool hasTests, string namespaces)
    {
        var file = new TestFile(_folder.Write("x.joke", source));
        Assert.Equal((hasTests, namespaces), (file.LooksLikeTests, string.Join(' ', file.Declared)));
    }

    [Fact]
    public void A_file_given_from_elsewhere_belongs_to_the_project_around_it()
    {
        _folder.Write("p/src/app.joke", "");
        var suite = TestSuite.Find([_folder.Write("p/test/unit/app/x_test.joke", "(ns app.x-test)")]);
        Assert.Equal(_folder["p"], suite.Project);
        Assert.Equal([_folder["p/test/unit"], _folder["p/test"], _folder["p/src"], _folder["p"]], suite.SourceFolders.Take(4));
    }

    [Fact]
    public void No_file_and_two_files_of_one_namespace_are_refused()
    {
        string Complaint() => Assert.Throws<CommandException>(() => TestSuite.Find([_folder.Root])).Message;
        _folder.Write(".hidden/a-test.joke", "(ns a-test)");
        Assert.StartsWith("no tests in", Complaint(), StringComparison.Ordinal);
        _folder.Write("one/a-test.joke", "(ns a-test)");
        _folder.Write("two/a-test.joke", "(ns a-test)");
        Assert.Contains("the same namespace, a-test", Complaint(), StringComparison.Ordinal);
    }
}
