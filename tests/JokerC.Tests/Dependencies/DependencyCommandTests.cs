using JokerC.Tests.Support;
using static JokerC.Tests.Dependencies.Workspace;

namespace JokerC.Tests.Dependencies;

public sealed class DependencyCommandTests : WorkspaceTests
{
    [Fact]
    public void An_executable_needs_no_server_cache_or_source()
    {
        Server.Files["/lib/a.joke"] = Library("lib.a", "one");
        Space.Use($":url \"{Server.Url}\"");
        Assert.Equal(1, Space.Jokerc("check", "--offline", "main.joke").Status);
        Assert.Equal(0, Space.Jokerc("deps", "fetch").Status);
        Server.Requests.Clear();
        Assert.Equal(new Outcome(0, "", ""), Space.Jokerc("build", "main.joke", "-o", Space.Folder["program"], "--locked", "--offline"));

        Space.ClearCache();
        Directory.Delete(Space.Folder["app"], recursive: true);
        Assert.Equal(new Outcome(0, "one", ""), Processes.Run(Space.Folder["program"], [], Space.Folder.Root, environment: Space.Variables));
        Assert.Empty(Server.Requests);
    }

    [Fact]
    public void Tree_shows_the_winner_and_the_loser_and_update_what_moved()
    {
        Space.Commit("org/c.git", "v1", "c/core.joke", Library("c.core", "one"));
        var second = Space.Commit("org/c.git", "v2", "c/core.joke", Library("c.core", "two"));
        VersionChoiceTests.WriteDiamond(Space, ":url \"org/c#v1\"", ":url \"org/c#v2\"");
        var tree = $"""
            main.joke
            ├── a.core: a (main.joke:1:1)
            │   └── c.core: git+https://github.com/org/c.git#v1 (a/deps.joke:1:1), overridden by git+https://github.com/org/c.git#v2
            └── b.core: b (main.joke:1:1)
                └── c.core: git+https://github.com/org/c.git#v2 at {second[..12]} (b/deps.joke:1:1)

            """;
        Assert.Equal(new Outcome(0, tree, ""), Space.Jokerc("deps", "tree", "main.joke"));
        Assert.False(File.Exists(Space.LockPath));

        Space.Run();
        Assert.Equal("two two", Space.Jokerc("--locked", "main.joke").Output);
        var third = Space.Commit("org/c.git", "v2", "c/core.joke", Library("c.core", "three"));
        Assert.Equal($"Moved git+https://github.com/org/c.git#v2 from {second} to {third}\n", Space.Jokerc("deps", "update").Output);
        Assert.Equal("three three", Space.Jokerc("--locked", "main.joke").Output);
        Assert.Equal(2, Space.Jokerc("deps", "update", "--locked").Status);
    }

    [Fact]
    public void The_run_cache_follows_the_classpath_and_the_deps_file()
    {
        foreach (var folder in (string[])[".", "x", "y"])
        {
            Space.Write($"{folder}/lib/a.joke", Library("lib.a", folder));
        }

        Space.Write("main.joke", "(require 'lib.a) (print lib.a/v)");
        Assert.Equal(".", Space.Jokerc("main.joke").Output);
        Space.Write("deps.joke", """(ns-sources {"lib" {:url "y"}})""");
        Assert.Equal("y", Space.Jokerc("main.joke").Output);
        Space.Variables["JOKER_CLASSPATH"] = $"none{Path.PathSeparator}x";
        Assert.Equal("x", Space.Jokerc("main.joke").Output);
        Assert.Equal("y", Space.Jokerc("run", "--classpath", $"none{Path.PathSeparator}", "main.joke").Output);
        AssertMentions(Space.Jokerc("run", "--interpret", "--classpath=none", "main.joke").Errors, Path.Combine("none", "lib", "a.joke"), "no empty entry");
    }

    [SkippableFact]
    public void A_local_build_loads_nothing_for_fetching()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "It reads the process's memory map.");
        Space.Write("vendor/lib/a.joke", Library("lib.a", ""));
        Space.Write("deps.joke", """(ns-sources {"lib" {:url "vendor" :version "1"}})""");

        // `run` finds the libraries in the process that the program then runs in.
        Space.Write("main.joke", """(require 'lib.a) (print (slurp "/proc/self/maps"))""");
        var mapped = Space.Jokerc("main.joke").Output;
        AssertMentions(mapped, "JokerC.Dependencies.dll");
        Assert.All(["System.Net.Http", "System.Text.Json", "System.Diagnostics.Process"], name => Assert.DoesNotContain(name + ".dll", mapped));

        // Writing an assembly hashes it, so only the evaluator shows that finding libraries does not.
        mapped = Space.Jokerc("run", "--interpret", "main.joke").Output;
        AssertMentions(mapped, "JokerC.Dependencies.dll");
        Assert.DoesNotContain("System.Security.Cryptography.dll", mapped);
    }
}
