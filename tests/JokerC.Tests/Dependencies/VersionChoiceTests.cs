using JokerC.Dependencies.Resolution;
using static JokerC.Tests.Dependencies.Workspace;

namespace JokerC.Tests.Dependencies;

public sealed class VersionChoiceTests : WorkspaceTests
{
    private const string Forward = "'a.core 'b.core";
    private const string Backward = "'b.core 'a.core";

    [Theory]
    [InlineData("1.9.0", "1.10.0")]
    [InlineData("v1.2", "1.2.1")]
    [InlineData("2.0.0-rc.1", "2.0.0")]
    [InlineData("2.0.0-rc.2", "2.0.0-rc.10")]
    [InlineData("2.0.0-1", "2.0.0-alpha")]
    [InlineData("2.0.0-alpha", "2.0.0-alpha.1")]
    [InlineData("1.0+z", "99999999999999999999+a")]
    public void Versions_are_ordered(string older, string newer)
    {
        Assert.True(LibraryVersion.Parse(older).CompareTo(LibraryVersion.Parse(newer)) < 0);
        Assert.True(LibraryVersion.Parse(newer).CompareTo(LibraryVersion.Parse(older)) > 0);
    }

    [Fact]
    public void The_highest_tag_wins_in_both_orders_and_the_loser_is_not_needed_again()
    {
        // The higher tag is the older commit, so ancestry would choose the other.
        Space.Commit("c", "v1.10.0", "c/core.joke", Library("c.core", "ten"));
        Space.Commit("c", "v1.9.0", "c/core.joke", Library("c.core", "nine"));
        AssertWinsInBothOrders("ten", Git("v1.9.0"), Git("v1.10.0"));
        Assert.DoesNotContain("v1.9.0", Space.Lock);

        Space.ClearCache();
        WriteDiamond(Space, Git("v1.9.0"), Git("v1.10.0"));
        Assert.Equal("ten ten", Space.Run(Space.Options with { IsLocked = true }));
        Assert.Single(Space.CachedFiles, path => path.EndsWith("core.joke", StringComparison.Ordinal));
    }

    [Fact]
    public void A_descendant_wins_in_both_orders()
    {
        var first = Space.Commit("c", "zebra", "c/core.joke", Library("c.core", "parent"));
        Space.Commit("c", "apple", "c/core.joke", Library("c.core", "child"));
        AssertWinsInBothOrders("child", $":url \"{Space.UrlOf("c")}\" :sha \"{first}\"", Git("apple"));
    }

    [Fact]
    public void A_version_outranks_a_tag()
    {
        Space.Commit("c", "v1", "c/core.joke", Library("c.core", "first"));
        Space.Commit("c", "v2", "c/core.joke", Library("c.core", "second"));
        AssertWinsInBothOrders("first", Git("v1") + " :version \"3\"", Git("v2"));
    }

    [Fact]
    public void A_tag_labels_a_folder_even_one_that_is_named_like_a_GitHub_repository()
    {
        WriteVersions("2");
        Space.Write("a/vendor/c/c/core.joke", Library("c.core", "vendored"));
        AssertWinsInBothOrders("vendored", ":url \"vendor/c\" :tag \"v3\"", Local("2"));
    }

    [Fact]
    public void With_no_newest_the_build_names_both_chains_and_a_line_that_settles_it()
    {
        Space.Commit("c", "base", "readme", "");
        Space.Commit("c", "left", "c/core.joke", Library("c.core", "left"));
        Space.Git("c", "checkout", "-b", "fork", "base");
        Space.Commit("c", "right", "c/core.joke", Library("c.core", "right"));
        WriteDiamond(Space, Git("left"), Git("right"), Backward);
        var message = Space.Fail();
        WriteDiamond(Space, Git("left"), Git("right"));
        Assert.Equal(message, Space.Fail());
        AssertMentions(message, "c.core", "main.joke -> a.core wants", "a/deps.joke:1:1", "main.joke -> b.core wants", "b/deps.joke:1:1");
        AssertMentions(Space.TryInterpret().Errors, message);

        Space.Write("deps.joke", message.Split('\n')[^1]);
        Assert.Equal("right right", Space.Run());
    }

    [Fact]
    public void The_script_wins_even_when_it_speaks_last()
    {
        WriteVersions("1", "2", "3");
        WriteDiamond(Space, Local("2"), Local("3"), after: """(ns-sources {"^c" {:url "c1"}})""");
        Assert.Equal(("1 1", "1 1"), (Space.Run(), Space.Interpret()));
    }

    [Fact]
    public void A_loser_that_is_gone_or_broken_does_not_matter()
    {
        WriteVersions("2");
        AssertWinsInBothOrders("2", Local("1"), Local("2"));
        Space.Write("c1/c/core.joke", "(ns c.core) (oops");
        AssertWinsInBothOrders("2", Local("1"), Local("2"));
    }

    [Fact]
    public void A_failing_loser_does_not_hide_the_library_that_declares_the_winner()
    {
        WriteVersions("2");
        WriteDiamond(Space, Local("1"), Local("2"), "'a.core");
        Space.Write("a/a/core.joke", "(ns a.core (:require [c.core] [b.core])) (def v c.core/v)");
        Assert.Equal(("2 2", "2 2"), (Space.Run(), Space.Interpret()));
    }

    [Fact]
    public void What_a_loser_declares_does_not_count()
    {
        foreach (var (c, d) in (ValueTuple<int, int>[])[(1, 9), (2, 5)])
        {
            Space.Write($"c{c}/c/core.joke", Relay("c.core", "d.core"));
            Space.Write($"c{c}/deps.joke", $$$"""(ns-sources {"^d" {:url "../d{{{d}}}" :version "{{{d}}}"}})""");
            Space.Write($"d{d}/d/core.joke", Library("d.core", $"d{d}"));
        }

        AssertWinsInBothOrders("d5", Local("1"), Local("2"));
    }

    [Fact]
    public void A_version_that_asks_for_its_own_successor_settles_on_it()
    {
        WriteVersions("1", "2");
        Space.Write("c1/deps.joke", $"(ns-sources {{\"^c\" {{{Local("2")}}}}})");
        AssertWinsInBothOrders("2", Local("1"), Local("1"));
    }

    [Fact]
    public void A_cycle_names_each_file_and_its_declaration()
    {
        WriteDiamond(Space, Local("1"), Local("1"));
        Space.Write("c1/c/core.joke", Relay("c.core", "a.core"));
        string[] parts = ["a.core -> c.core -> a.core", "a/a/core.joke (declared at main.joke:1:1)", "c1/c/core.joke (declared at a/deps.joke:1:1)"];
        AssertMentions(Space.Fail(), parts);
        AssertMentions(Space.TryInterpret().Errors, parts);
    }

    /// <summary>A script that requires a and b, each of which declares a source for c and passes on its value.</summary>
    internal static void WriteDiamond(Workspace space, string forA, string forB, string order = Forward, string after = "")
    {
        foreach (var (name, source) in (ValueTuple<string, string>[])[("a", forA), ("b", forB)])
        {
            space.Write($"{name}/deps.joke", $"(ns-sources {{\"^c[.]\" {{{source}}}}})");
            space.Write($"{name}/{name}/core.joke", Relay($"{name}.core", "c.core"));
        }

        space.Write("main.joke", $$$"""(ns-sources {"^a[.]" {:url "a"} "^b[.]" {:url "b"}}) (require {{{order}}}) (print a.core/v b.core/v) {{{after}}}""");
    }

    private static string Local(string version) => $":url \"../c{version}\" :version \"{version}\"";

    private string Git(string tag) => $":url \"{Space.UrlOf("c")}#{tag}\"";

    private void WriteVersions(params string[] versions) => Array.ForEach(versions, version => Space.Write($"c{version}/c/core.joke", Library("c.core", version)));

    private void AssertWinsInBothOrders(string value, string forA, string forB)
    {
        HashSet<string> locks = [];
        foreach (var order in (string[])[Forward, Backward])
        {
            WriteDiamond(Space, forA, forB, order);
            foreach (var run in (Func<string>[])[() => Space.Run(), Space.Interpret])
            {
                File.Delete(Space.LockPath);
                Assert.Equal($"{value} {value}", run());
                locks.Add(File.Exists(Space.LockPath) ? Space.Lock : "");
            }
        }

        Assert.Single(locks);

        // With the repositories out of reach, any request would fail or warn.
        Directory.CreateDirectory(Space.Folder["repos"]).MoveTo(Space.Folder["away"]);
        WriteDiamond(Space, forA, forB);
        List<string> fetches = [];
        Assert.Equal($"{value} {value}", Space.Run(Space.Options with { Progress = fetches.Add }));
        Assert.Empty(fetches.Concat(Space.Warnings));
        Directory.Move(Space.Folder["away"], Space.Folder["repos"]);
    }
}
