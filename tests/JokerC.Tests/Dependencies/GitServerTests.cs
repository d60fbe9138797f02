using JokerC.Dependencies.Fetching;
using static JokerC.Tests.Dependencies.Workspace;

namespace JokerC.Tests.Dependencies;

/// <summary>Git sources on old servers, with cut-off histories and with unusual tags.</summary>
public sealed class GitServerTests : WorkspaceTests
{
    [Fact]
    public void A_commit_is_found_over_ssh_with_protocol_0()
    {
        var first = Release("one", "one");
        Release("two", "two");
        Space.Git("repo", "tag", "--delete", "one");

        // In place of ssh, a script runs the server's command here, and ends with the words of older servers.
        var ssh = Space.Folder.Write("ssh", "sh -c \"$2\" || echo 'fatal: the remote end hung up unexpectedly' >&2");
        Space.Variables["GIT_SSH_COMMAND"] = "sh " + ssh;
        Space.Variables["GIT_SSH_VARIANT"] = "simple";
        Space.Variables["GIT_ALLOW_PROTOCOL"] = "ssh";
        File.AppendAllText(Space.Variables["GIT_CONFIG_GLOBAL"], "\n[protocol]\nversion = 0\n");
        var url = $":url \"git+ssh://git@mock.invalid{Space.Folder["repos/repo"]}\"";
        foreach (var sha in (string[])[first[..8], first])
        {
            Space.Use($"{url} :sha \"{sha}\"");
            Assert.Equal("one", Space.Run());
            Space.ClearCache();
        }

        Space.Use($"{url} :tag \"absent\"");
        AssertMentions(Space.Fail(), "has no tag, branch or commit absent");
        Assert.Empty(Space.Pauses);
    }

    [Fact]
    public void A_shallow_repository_is_a_source()
    {
        Release("v1", "one");
        var last = Release("v2", "two");
        Space.Git("repo", "clone", "--depth=1", "file://" + Space.Folder["repos/repo"], Space.Folder["repos/shallow"]);
        foreach (var reference in (string[])["", ":tag \"v2\"", $":sha \"{last[..8]}\""])
        {
            Space.Use($":url \"{Space.UrlOf("shallow")}\" {reference}");
            Assert.Equal("two", Space.Run());
            Space.ClearCache();
        }
    }

    [Theory]
    [InlineData("@acme/tools@1.0.0")]
    [InlineData("tools=1,0(final)")]
    public void A_tag_may_be_any_that_git_allows(string tag)
    {
        Release(tag, "one");
        Release("later", "two");
        Space.Use($":url \"{Space.UrlOf("repo")}#{tag}\"");
        Assert.Equal("one", Space.Run());
        Assert.Equal("one", Space.Run(Space.Options with { IsLocked = true, IsOffline = true }));
    }

    [Fact]
    public void The_version_in_a_package_tag_decides_between_libraries()
    {
        Space.Commit("repo", "@acme/c@1.10.0", "c/core.joke", Library("c.core", "high"));
        Space.Commit("repo", "@acme/c@1.9.0", "c/core.joke", Library("c.core", "low"));
        var url = Space.UrlOf("repo");
        VersionChoiceTests.WriteDiamond(Space, $":url \"{url}#@acme/c@1.9.0\"", $":url \"{url}#@acme/c@1.10.0\"");
        Assert.Equal("high high", Space.Run());
    }

    [Fact]
    public void Git_may_end_before_it_has_read_its_input_or_answer_while_it_is_fed()
    {
        var commit = Release("v1", "one");
        var git = new Git(Space.Folder["repos/repo/.git"], Space.Options);
        var input = string.Concat(Enumerable.Repeat(commit + "\n", 5000));
        Parallel.For(0, 40, i => Assert.True(git.Try(["--version"], i % 2 == 0 ? input : "").Succeeded));
        Assert.Equal(5000, git.Run(["cat-file", "--batch-check"], input).Count(unit => unit == '\n'));
    }

    private string Release(string tag, string value) => Space.Commit("repo", tag, "lib/a.joke", Library("lib.a", value));
}
