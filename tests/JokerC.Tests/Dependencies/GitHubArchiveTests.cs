using static JokerC.Tests.Dependencies.Workspace;

namespace JokerC.Tests.Dependencies;

/// <summary>A stand-in for GitHub that gives real archives, made by git, from a second host.</summary>
public sealed class GitHubArchiveTests : WorkspaceTests
{
    private const string Api = "/repos/acme/tools";

    public GitHubArchiveTests() => Space.Use(""":org "acme" :repo "tools" :tag "v1" """);

    [Fact]
    public void A_library_of_many_files_costs_two_requests()
    {
        var longName = "lib." + new string('n', 120);
        Space.Folder.Write("repos/tools/real/c.txt.joke", Library("lib.c", "linked"));
        Directory.CreateDirectory(Space.Folder["repos/tools/lib"]);
        File.CreateSymbolicLink(Space.Folder["repos/tools/lib/c.joke"], "../real/c.txt.joke");
        using var downloads = Publish(
            "lib/a.joke", Relay("lib.a", longName), $"{longName.Replace('.', '/')}.joke", Relay(longName, "lib.c"), "lib/d.joke", Library("lib.d", "later"));
        Space.Variables["GITHUB_TOKEN"] = "not-a-real-token";
        Assert.Equal("linked", Space.Run());
        Assert.Equal(2, Server.Requests.Count);
        Assert.Null(Assert.Single(downloads.Requests).Authorization);

        Space.Write("main.joke", File.ReadAllText(Space.Folder["app/main.joke"]).Replace("lib.a", "lib.d"));
        Assert.Equal("later", Space.Run(Space.Options with { IsOffline = true }));
    }

    [Fact]
    public void Files_that_are_kept_out_of_the_archive_are_fetched_singly()
    {
        using var downloads = Publish(
            ".gitattributes", "a.joke export-ignore\ndeps.joke export-ignore",
            "deps.joke", """(ns-sources {"^c" {:url "vendor"}})""",
            "lib/a.joke", Relay("lib.a", "c"),
            "vendor/c.joke", Library("c", "vendored"));
        Assert.Equal("vendored", Space.Run());
    }

    [Fact]
    public void A_lock_and_a_cache_that_were_made_file_by_file_still_hold()
    {
        using var downloads = Publish(".gitattributes", "a.joke export-subst", "lib/a.joke", Library("lib.a", "$Format:%s$"));
        var withArchives = Server.Intercept;
        Server.Intercept = _ => null;
        Assert.Equal("$Format:%s$", Space.Run());

        Server.Intercept = withArchives;
        Assert.Equal("$Format:%s$", Space.Run(Space.Options with { IsLocked = true, IsOffline = true }));
        Space.ClearCache();
        Assert.Equal("$Format:%s$", Space.Run(Space.Options with { IsLocked = true }));
        Assert.Single(downloads.Requests);
    }

    [Fact]
    public void A_damaged_archive_is_not_cached()
    {
        using var downloads = Publish("lib/a.joke", Library("lib.a", "one"));
        downloads.Intercept = _ => new Answer(200, File.ReadAllBytes(Space.Folder["tools.tar.gz"])[..^20]);
        Assert.Equal("one", Space.Run());
        Assert.DoesNotContain(Space.CachedFiles, path => path.EndsWith(".gz", StringComparison.Ordinal));
    }

    /// <summary>Serves a commit of these files, and gives the host that its archive is on.</summary>
    private LoopbackServer Publish(params string[] files)
    {
        var commit = Space.Commit("tools", "v1", files);
        Space.Git("tools", "archive", $"--prefix=acme-tools-{commit[..7]}/", "--output", Space.Folder["tools.tar.gz"], commit);
        var downloads = new LoopbackServer { Intercept = _ => new Answer(200, File.ReadAllBytes(Space.Folder["tools.tar.gz"])) };
        Server.Files[$"{Api}/commits/v1"] = commit;
        Server.Intercept = request => request.Target == $"{Api}/tarball/{commit}" ? new Answer(302, Location: downloads.Url + "/archive") : null;
        foreach (var file in files.Chunk(2))
        {
            Server.Files[$"{Api}/contents/{file[0]}?ref={commit}"] = file[1];
        }

        return downloads;
    }
}
