using System.Security.Cryptography;
using System.Text;
using JokerC.Dependencies.Locking;
using static JokerC.Tests.Dependencies.Workspace;

namespace JokerC.Tests.Dependencies;

public sealed class LockFileTests : WorkspaceTests
{
    // Every later release must read this text. Add a sample for each new format; never change one.
    private const string Format1 = """
        ;; Written by jokerc. Keep it in version control; `jokerc deps update` renews it.
        {:format 1
         :sources
         [
          {:source "git+https://git.invalid/org/repo.git#v1"
           :commit "0123456789012345678901234567890123456789"
           :used-by ["main.joke" "other.joke"]
           :sha256 {"lib/a.joke" "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"}}
          {:source "https://web.invalid/libs"
           :used-by ["main.joke"]
           :sha256 {"b.joke" "bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb"
                    "deps.joke" nil}}
         ]}

        """;

    public LockFileTests()
    {
        Server.Files["/one/lib/a.joke"] = Library("lib.a", "one");
        Server.Files["/two/lib/a.joke"] = Library("lib.a", "two");
        UseSite("one");
    }

    [Fact]
    public void Format_1_is_read_whole()
    {
        Space.Write("jokerc.lock", Format1);
        Assert.Equal(Format1, LockFile.Read(Space.LockPath).Format());
    }

    [Fact]
    public void A_changed_download_is_refused_and_not_cached()
    {
        Space.Run();
        var pinned = Space.Lock;
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Server.Files["/one/lib/a.joke"])));
        AssertMentions(pinned, ":format 1", $"\"lib/a.joke\" \"{hash}\"");

        Space.ClearCache();
        Server.Files["/one/lib/a.joke"] = Library("lib.a", "changed");
        AssertMentions(Space.Fail(), "lib.a", "has changed", hash, "jokerc deps update");
        Assert.Empty(Space.CachedFiles);
        Assert.Equal(pinned, Space.Lock);
        Assert.Equal("changed", Space.Run(Space.Options with { Updates = true }));
        Assert.Equal("changed", Space.Run(Space.Options with { IsLocked = true, IsOffline = true }));
    }

    [Fact]
    public void A_deps_file_that_appears_later_is_not_read()
    {
        Space.Run();
        Space.ClearCache();
        Server.Files["/one/deps.joke"] = "(broken";
        Assert.Equal("one", Space.Run());
        AssertMentions(Space.Fail(Space.Options with { Updates = true }), "/one/deps.joke:1:1");
    }

    [Fact]
    public void Locked_fetches_nothing_unpinned_and_writes_nothing()
    {
        var locked = Space.Options with { IsLocked = true };
        AssertMentions(Space.Fail(locked), "lib.a", "--locked");
        Assert.Empty(Server.Requests);
        Assert.False(File.Exists(Space.LockPath));

        Space.Run();
        var pinned = Space.Lock;
        UseSite("two");
        AssertMentions(Space.Fail(locked), "/two/lib/a.joke", "--locked");
        Assert.Equal(pinned, Space.Lock);
    }

    [Fact]
    public void Offline_needs_the_cache()
    {
        var offline = Space.Options with { IsOffline = true };
        AssertMentions(Space.Fail(offline), "lib.a", "main.joke:1:1", "--offline");
        Assert.Empty(Server.Requests);
        Space.Run();
        Assert.Equal("one", Space.Run(offline));
    }

    [Fact]
    public void Scripts_in_one_folder_keep_each_others_pins_and_drop_their_own_stale_ones()
    {
        UseSite("two", "other.joke");
        Space.Run(main: "other.joke");
        Space.Run();
        Assert.Matches("(?s)/one\".*/two\"", Space.Lock);

        UseSite("two");
        Space.Run();
        Assert.DoesNotContain("/one\"", Space.Lock);
        AssertMentions(Space.Lock, """["main.joke" "other.joke"]""");
    }

    [Theory]
    [InlineData("{:format 2 :sources []}", "use a newer jokerc")]
    [InlineData("", "it is empty")]
    [InlineData("{:format 1 :sources [", "jokerc.lock:1:")]
    [InlineData("<<<<<<< HEAD\n{:format 1 :sources []}", "jokerc.lock:1:")]
    [InlineData("{:format 1 :sources [\n{:source \"x\" :commit \"../..\" :used-by [\"m\"] :sha256 {}}]}", "jokerc.lock:2:1")]
    public void A_lock_that_is_not_understood_stops_the_build_and_is_left_alone(string text, string said)
    {
        Space.Write("jokerc.lock", text);
        AssertMentions(Space.Fail(), said);
        Assert.Equal(text, Space.Lock);
        Assert.Empty(Server.Requests);
    }

    private void UseSite(string name, string main = "main.joke") => Space.Use($":url \"{Server.Url}/{name}\"", main);
}
