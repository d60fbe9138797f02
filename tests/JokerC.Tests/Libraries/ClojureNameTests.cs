using JokerC.Backend;
using JokerC.Cli;
using JokerC.Tests.Support;

namespace JokerC.Tests.Libraries;

/// <summary>clojure.string, clojure.set, clojure.walk and clojure.test stand for their Joker twins.</summary>
public sealed class ClojureNameTests
{
    private const string Expected = "\"A\" #{1} {:a 1} true\n";

    [Theory]
    [InlineData("""
        (ns app (:require [clojure.string :as s] [clojure.set :as set] [clojure.walk :as w] [clojure.test :as t]))
        (prn (s/upper-case "a") (set/union #{1} #{}) (w/keywordize-keys {"a" 1}) (t/is (= 1 1)))
        """)]
    [InlineData("""
        (ns app (:require [clojure.string :refer [upper-case]] [clojure [set :refer [union]] [test :refer :all]]) (:use clojure.walk))
        (prn (upper-case "a") (union #{1} #{}) (keywordize-keys {"a" 1}) (is (= 1 1)))
        """)]
    [InlineData("""
        (require 'clojure.string 'clojure.set 'clojure.walk 'clojure.test)
        (prn (clojure.string/upper-case "a") (clojure.set/union #{1} #{}) (clojure.walk/keywordize-keys {"a" 1}) (clojure.test/is (= 1 1)))
        """)]
    [InlineData("""(prn (clojure.string/upper-case "a") (clojure.set/union #{1} #{}) (clojure.walk/keywordize-keys {"a" 1}) (clojure.test/is (= 1 1)))""")]
    [InlineData("""(apply prn (eval '[(clojure.string/upper-case "a") (clojure.set/union #{1} #{}) (clojure.walk/keywordize-keys {"a" 1}) (clojure.test/is (= 1 1))]))""")]
    [InlineData("""
        (alias 's 'clojure.string)
        (refer 'clojure.set :only '[union])
        (prn (s/upper-case "a") (union #{1} #{}) ((requiring-resolve 'clojure.walk/keywordize-keys) {"a" 1}) (= #'clojure.test/report #'joker.test/report))
        """)]
    public void The_names_work(string source) => AssertPrints(Expected, source);

    [Fact]
    public void Tests_run_under_the_name() => AssertPrints(
        "\nTesting app\n\nRan 1 tests containing 1 assertions.\n0 failures, 0 errors.\n",
        "(ns app (:require clojure.test)) (clojure.test/deftest a (clojure.test/is true)) (clojure.test/run-tests 'app)");

    [Theory]
    [InlineData("string")]
    [InlineData("set")]
    [InlineData("walk")]
    [InlineData("test")]
    public void A_source_of_that_name_wins(string name) => AssertPrints(
        ":own :own :own\n",
        $"(require '[clojure.{name} :as c :refer [join]]) (prn (c/join) (join) (clojure.{name}/join))",
        ($"clojure/{name}.joke", $"(ns clojure.{name}) (defn join [] :own)"));

    [Fact]
    public void A_declared_source_wins_and_is_seen_by_eval() => AssertPrints(
        ":own \"A\"\n",
        """(ns-sources {"^clojure" {:url "vendor"}}) (require 'clojure.set 'clojure.string) (prn (eval '(clojure.set/union)) (clojure.string/upper-case "a"))""",
        ("vendor/clojure/set.joke", "(ns clojure.set) (defn union [] :own)"));

    private static void AssertPrints(string expected, string source, params (string Path, string Text)[] libraries)
    {
        using var folder = new Scratch();
        var main = folder.Write("main.joke", source);
        Array.ForEach(libraries, library => folder.Write(library.Path, library.Text));
        Assert.Equal(new Outcome(0, expected, ""), InProcess.Interpret(Script.Open(main), [], ""));

        var result = Script.Open(main).Compile(new CompileOptions());
        Assert.True(result.Assembly is not null, InProcess.Describe(result));
        Array.ForEach(libraries, library => File.Delete(folder[library.Path]));
        Assert.Equal(new Outcome(0, expected, ""), InProcess.Run(result.Assembly, [], ""));
    }
}
