using JokerC.Tests.Support;
using static JokerC.Tests.Dependencies.Workspace;

namespace JokerC.Tests.Dependencies;

public sealed class LocalSourceTests : WorkspaceTests
{
    public LocalSourceTests() => Space.Write("vendor/lib/a.joke", Library("lib.a", "vendored"));

    [Fact]
    public void A_local_source_writes_no_lock_and_no_cache()
    {
        Space.Use(":url \"vendor\"");
        Assert.Equal("vendored", Space.Run());
        Assert.False(File.Exists(Space.LockPath));
        Assert.Empty(Space.CachedFiles);
    }

    [Fact]
    public void A_path_is_tried_from_the_declaring_file_and_then_from_the_working_folder()
    {
        Space.Use(":url \"nowhere\"");
        AssertMentions(Space.Fail(), "lib.a", Space.Folder["app/nowhere/lib/a.joke"], Path.GetFullPath("nowhere/lib/a.joke"), "declared at main.joke:1:1");
        Space.Use(":url \"vendor\"", "scripts/main.joke");
        Assert.Equal("vendored", Space.Jokerc("scripts/main.joke").Output);
    }

    [Fact]
    public void A_deps_file_comes_first_and_is_not_run()
    {
        var trace = Space.Folder["ran"];
        Space.Write("deps.joke", $$$"""(ns deps) (def folder (str "ven" "dor")) (spit "{{{trace}}}" "") (println "noise") (ns-sources {"lib" {:url folder}})""");
        Space.Use(":url \"elsewhere\"");
        Assert.Equal(("vendored", "vendored"), (Space.Run(), Space.Interpret()));
        Assert.False(File.Exists(trace));
    }

    [Fact]
    public void A_deps_file_may_also_be_required()
    {
        Space.Write("deps.joke", """(ns deps) (def folder "vendor") (ns-sources {"lib" {:url folder}})""");
        Space.Write("main.joke", "(ns main (:require [deps] [lib.a])) (print deps/folder lib.a/v)");
        Assert.Equal(("vendor vendored", "vendor vendored"), (Space.Run(), Space.Interpret()));
    }

    [Fact]
    public void A_fault_in_a_deps_file_has_its_place()
    {
        Space.Write("deps.joke", "\n(ns-sources {\"lib\" {:uri \"vendor\"}})");
        Space.Use(":url \"vendor\"");
        AssertMentions(Space.Fail(), "deps.joke:2:1", "needs :url");
    }

    [Fact]
    public void A_computed_require_in_an_executable_reads_local_sources()
    {
        Space.Write("deps.joke", """(ns-sources {"lib" {:url "vendor"}})""");
        Space.Write("main.joke", """(require (symbol (str "lib" ".a"))) (print @(resolve 'lib.a/v))""");
        Assert.Equal("vendored", Space.Run());
    }

    [Fact]
    public void A_loader_runs_while_compiling_only()
    {
        var text = Space.Folder.Write("text", Library("lib.a", "loaded"));
        Space.Write("deps.joke", $$$"""(defn read-it [lib source] (when (= lib 'lib.a) (slurp (:file source)))) (ns-sources {"lib" {:loader read-it :file "{{{text}}}"}})""");
        Space.Write("main.joke", "(require 'lib.a) (print lib.a/v)");
        Assert.Equal("loaded", Space.Interpret());
        var result = Space.Compile();
        Assert.True(result.Source.DependsOnOutside);
        File.Delete(text);
        Assert.Equal("loaded", InProcess.Run(result.Assembly, [], "").Output);
    }

    [Theory]
    [InlineData("nil", "gave nil")]
    [InlineData("42", "gave Int")]
    [InlineData("(throw (ex-info \"no luck\" {}))", "no luck")]
    public void A_loader_that_fails_is_named(string body, string said)
    {
        Space.Use($":loader (fn [_ _] {body})");
        AssertMentions(Space.Fail(), "lib.a", "main.joke:1:1", said);
    }

    [Theory]
    [InlineData("(var-set #'joker.core/*classpath* [(str \"FOLDER\") \"\"]) (require 'lib.a)")]
    [InlineData("(binding [joker.core/*classpath* [\"FOLDER\"]] (require 'lib.a))")]
    public void A_script_may_set_the_classpath(string setting)
    {
        Space.Write("main.joke", setting.Replace("FOLDER", Space.Folder["app/vendor"]) + " (print lib.a/v)");
        Assert.Equal(("vendored", "vendored"), (Space.Run(), Space.Interpret()));
    }
}
