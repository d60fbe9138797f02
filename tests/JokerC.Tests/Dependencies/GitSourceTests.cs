using static JokerC.Tests.Dependencies.Workspace;

namespace JokerC.Tests.Dependencies;

public sealed class GitSourceTests : WorkspaceTests
{
    private const string Repo = "org/repo.git";

    private string Url => Space.UrlOf(Repo);

    [Fact]
    public void Each_form_of_address_and_ref_gives_its_commit()
    {
        var first = Release("v1.0.0", "one");
        Release("v2.1.0", "two");
        (string Source, string Value)[] forms =
        [
            ($":url \"{Url}#v1.0.0\"", "one"),
            ($":url \"{Url}\"", "two"),
            ($":url \"{Url}#main\"", "two"),
            ($":url \"{Url}\" :sha \"{first}\"", "one"),
            ($":url \"{Url}\" :sha \"{first[..8]}\"", "one"),
            (":url \"git+ssh://git@git.invalid:org/repo.git#v1.0.0\"", "one"),
            (":url \"git+ssh://git@git.invalid:2222/org/repo.git#v1.0.0\"", "one"),
            (":url \"git@git.invalid:org/repo.git\" :tag \"v2.1.0\"", "two"),
            (":url \"git+https://git.invalid/org/repo.git#v1.0.0\"", "one"),
            (":url \"org/repo#v2.1.0\"", "two"),
            (":url \"org/repo\" :tag \"v1.0.0\"", "one"),
        ];
        foreach (var (source, value) in forms)
        {
            Space.Use(source);
            Assert.Equal((source, value), (source, Space.Run()));
        }
    }

    [Fact]
    public void A_path_names_the_folder_of_the_code_and_the_deps_file_may_lie_above_it()
    {
        Space.Commit(
            Repo, "v1", "src/lib/a.joke", Relay("lib.a", "c.core"), "vendor/c/core.joke", Library("c.core", "vendored"), "deps.joke", """(ns-sources {"^c" {:url "vendor"}})""");
        Space.Use($":url \"{Url}#v1\" :path \"src\"");
        Assert.Equal("vendored", Space.Run());
    }

    [Fact]
    public void A_moved_tag_stays_on_the_locked_commit_until_an_update()
    {
        var first = Release("v1", "one");
        Space.Use($":url \"{Url}#v1\"");
        Assert.Equal("one", Space.Run());
        var second = Release("v1", "moved");
        Space.ClearCache();
        Assert.Equal("one", Space.Run());
        AssertMentions(Space.Lock, first);

        Assert.Equal("moved", Space.Run(Space.Options with { Updates = true }));
        AssertMentions(Space.Lock, second);
    }

    [Fact]
    public void Without_a_lock_the_repository_is_asked_and_the_cache_serves_if_it_is_gone()
    {
        Release("v1", "one");
        Space.Use($":url \"{Url}#v1\"");
        Space.Run();
        Release("v1", "two");
        File.Delete(Space.LockPath);
        Assert.Equal("two", Space.Run());
        Release("v1", "three");
        File.Delete(Space.LockPath);
        Assert.Equal("three", Space.Interpret());
        Assert.Empty(Space.Warnings);

        Directory.Delete(Space.Folder["repos"], recursive: true);
        File.Delete(Space.LockPath);
        Assert.Equal("three", Space.Run());
        AssertMentions(Assert.Single(Space.Warnings), "cached commit");
    }

    [Fact]
    public void Over_http_a_busy_server_is_asked_again_and_a_second_build_makes_no_request()
    {
        Release("v1", "one");
        Space.Git(Repo, "update-server-info");
        Server.Intercept = request => Server.Requests.Count == 1 ? new Answer(503)
            : Space.Folder[$"repos/{Repo}/.git{request.Target.Split('?')[0]["/repo".Length..]}"] is var path && File.Exists(path) ? new Answer(200, File.ReadAllBytes(path))
            : null;
        Space.Use($":url \"git+{Server.Url}/repo#v1\"");
        Assert.Equal("one", Space.Run());

        Server.Requests.Clear();
        Assert.Equal("one", Space.Run());
        Assert.Empty(Server.Requests);
    }

    [Fact]
    public void A_silent_server_times_out()
    {
        Server.Intercept = _ => Answer.Ok("001e# service=git-upload-pack") with { Stalls = true };
        Space.Variables["JOKERC_FETCH_TIMEOUT"] = "0.3";
        Space.Use($":url \"git+{Server.Url.Replace("//", "//me:hunter2@")}/repo#v1\"");
        var message = Space.Fail();
        AssertMentions(message, "lib.a", "main.joke:1:1", $"{Server.Url}/repo#v1", "timed out");
        Assert.DoesNotContain("hunter2", message);
        Assert.Empty(Space.CachedFiles);
    }

    [Fact]
    public void What_is_missing_is_named()
    {
        var commit = Space.Commit(Repo, "v1", "other.joke", "");
        Space.Use($":url \"{Url}#v9\"");
        AssertMentions(Space.Fail(), "lib.a", "main.joke:1:1", $"{Url} has no tag, branch or commit v9");
        Space.Use($":url \"{Url}\" :sha \"{new string('a', 40)}\"");
        AssertMentions(Space.Fail(), "has no tag, branch or commit aaaa");
        Space.Use($":url \"{Url}#v1\"");
        AssertMentions(Space.Fail(), "main.joke:1:1", $"{Url}#v1/lib/a.joke", commit);
        Space.Use($":url \"{Url}-gone#v1\"");
        AssertMentions(Space.Fail(), "main.joke:1:1", "does not appear to be a git repository");
    }

    [Theory]
    [InlineData(":url \"org/repo#--upload-pack=x\"", "not a name for a tag")]
    [InlineData(":url \"org/repo\" :tag \"../../x\"", "not a name for a tag")]
    [InlineData(":url \"org/repo\" :tag \"a:refs/heads/b\"", "not a name for a tag")]
    [InlineData(":url \"org/repo\" :sha \"-x\"", "hexadecimal")]
    [InlineData(":url \"org/repo#v1\" :tag \"v2\"", "disagree")]
    [InlineData(":url \"org/repo#v1\" :path \"../..\"", "inside the source")]
    [InlineData(":url \"org/repo#v1\" :path \"/etc\"", "inside the source")]
    [InlineData(":url \"git+ssh://-oProxyCommand=x/repo\"", "not a git address")]
    [InlineData(":url \"git@-oProxyCommand=x:repo\"", "not a git address")]
    [InlineData(":url \"git+ext::x\"", "not a git address")]
    [InlineData(":url \"git+--upload-pack=x#v1\"", "not a git address")]
    [InlineData(":url \"ftp://127.0.0.1/libs\"", "not a kind of source")]
    [InlineData(":url \"vendor\" :sha \"abcdef0\"", "need a git source")]
    [InlineData(":org \"..\" :repo \"x\"", "only letters")]
    [InlineData(":url \"vendor\" :tag 1", "a string for :tag")]
    public void A_malformed_source_is_refused_before_git_runs(string source, string said)
    {
        Space.Use(source);
        AssertMentions(Space.Fail(), said);
        Assert.False(Directory.Exists(Space.Folder["home"]));
    }

    [Fact]
    public void A_link_is_followed_within_the_repository_only()
    {
        var outside = Space.Folder.Write("outside/lib/a.joke", Library("lib.a", "outside"));
        Space.Folder.Write($"repos/{Repo}/real/lib/a.joke", Library("lib.a", "inside"));
        Directory.CreateSymbolicLink(Space.Folder[$"repos/{Repo}/near"], "real");
        Directory.CreateSymbolicLink(Space.Folder[$"repos/{Repo}/far"], Space.Folder["outside"]);
        Directory.CreateSymbolicLink(Space.Folder[$"repos/{Repo}/up"], "../../../../../../outside");
        Space.Commit(Repo, "v1");
        Space.Use($":url \"{Url}#v1\" :path \"near\"");
        Assert.Equal("inside", Space.Run());
        foreach (var link in (string[])["far", "up"])
        {
            Space.Use($":url \"{Url}#v1\" :path \"{link}\"");
            AssertMentions(Space.Fail(), "Unable to find namespace lib.a");
        }

        Assert.DoesNotContain(File.ReadAllText(outside), Space.CachedFiles.Select(File.ReadAllText));
    }

    [Fact]
    public void A_remote_library_cannot_declare_a_path_on_this_machine()
    {
        Space.Folder.Write("outside/c/core.joke", Library("c.core", "outside"));
        Space.Commit(Repo, "v1", "lib/a.joke", Relay("lib.a", "c.core"), "deps.joke", $$$"""(ns-sources {"^c" {:url "{{{Space.Folder["outside"]}}}"}})""");
        Space.Use($":url \"{Url}#v1\"");
        AssertMentions(Space.Fail(), "c.core", "leads out of", "#v1/deps.joke:1:1");

        Space.Write("deps.joke", """(ns-sources {"^c" {:url "../outside"}})""");
        Assert.Equal("outside", Space.Run());
    }

    [Fact]
    public void Builds_at_once_share_the_cache_and_an_edited_copy_is_fetched_again()
    {
        Release("v1", "one");
        Space.Use($":url \"{Url}#v1\"");
        Parallel.For(0, 3, _ => Assert.Equal("one", Space.Run()));
        Assert.DoesNotContain(".draft", string.Concat(Space.CachedFiles));

        File.WriteAllText(Assert.Single(Space.CachedFiles, path => path.EndsWith("a.joke", StringComparison.Ordinal)), Library("lib.a", "edited"));
        AssertMentions(Space.Fail(Space.Options with { IsOffline = true }), "does not have the SHA-256");
        Assert.Equal("one", Space.Run());
    }

    private string Release(string tag, string value) => Space.Commit(Repo, tag, "lib/a.joke", Library("lib.a", value));
}
