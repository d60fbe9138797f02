using System.IO.Compression;
using System.Text;
using JokerC.Dependencies.Fetching;
using static JokerC.Tests.Dependencies.Workspace;

namespace JokerC.Tests.Dependencies;

/// <summary>HTTP sources on servers that redirect, compress, or have a page for every path.</summary>
public sealed class WebSiteTests : WorkspaceTests
{
    private const string PathOfA = "/libs/lib/a.joke";
    private const string Page = "\n<!DOCTYPE html>\n<html><body>Welcome (friend</body></html>";

    public WebSiteTests()
    {
        Server.Files[PathOfA] = Library("lib.a", "one");
        Space.Use($":url \"{Server.Url}/libs\"");
    }

    [Fact]
    public void A_password_follows_a_redirect_within_the_origin_and_never_comes_back_from_another()
    {
        using var other = new LoopbackServer { Intercept = request => new Answer(302, Location: Server.Url + "/libs" + request.Target) };
        Server.Intercept = request => request.Authorization != "Basic bWU6cHc=" ? new Answer(401) : request.Target.Split('/', 3) switch
        {
            [_, "old", var rest] => new Answer(301, Location: "/libs/" + rest),
            [_, "away", var rest] => new Answer(302, Location: $"{other.Url}/{rest}"),
            _ => null,
        };
        var site = Server.Url.Replace("//", "//me:pw@");
        Space.Use($":url \"{site}/old\"");
        Assert.Equal("one", Space.Run());

        Space.Use($":url \"{site}/away\"");
        AssertMentions(Space.Fail(), "HTTP 401");
        Assert.Null(Assert.Single(other.Requests).Authorization);
    }

    [Theory]
    [InlineData("http://a.test/x", "https://a.test/x", true)]
    [InlineData("http://a.test/x", "https://a.test:8443/x", false)]
    [InlineData("https://a.test/x", "https://b.a.test/x", false)]
    public void A_password_follows_an_upgrade_to_https(string from, string to, bool follows) =>
        Assert.Equal(follows, Http.KeepsCredentials(new Uri(from), new Uri(to)));

    [Fact]
    public void Gzip_is_unpacked_unless_it_is_cut_short()
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
        {
            gzip.Write(Encoding.UTF8.GetBytes(Server.Files[PathOfA]));
        }

        var body = packed.ToArray()[..^4];
        Server.Intercept = request => request.Target == PathOfA ? new Answer(200, body) { Headers = ["Content-Encoding: gzip"] } : null;
        AssertMentions(Space.Fail(), "cut short");
        Assert.Empty(Space.CachedFiles);

        body = packed.ToArray();
        Assert.Equal("one", Space.Run());
    }

    [Theory]
    [InlineData(Page, "text/plain")]
    [InlineData("No such page. <a href=\"/\">Home</a>", "text/html; charset=utf-8")]
    public void A_page_is_neither_a_deps_file_nor_a_source(string page, string type)
    {
        Server.Intercept = request => Answer.Ok(Server.Files.GetValueOrDefault(request.Target, page)) with { Headers = ["Content-Type: " + type] };
        Assert.Equal("one", Space.Run());
        AssertMentions(Space.Lock, "\"deps.joke\" nil");

        Space.Write("main.joke", File.ReadAllText(Space.Folder["app/main.joke"]) + "(require 'lib.b)");
        AssertMentions(Space.Fail(), "lib.b", "HTML page");
        Assert.EndsWith("a.joke", Assert.Single(Space.CachedFiles));
    }

    [Fact]
    public void A_page_that_is_already_in_the_cache_is_passed_over()
    {
        var cache = $"home/.jokerd/deps/{Server.Url["http://".Length..]}";
        Space.Folder.Write(cache + PathOfA, Page);
        Assert.Equal("one", Space.Run());

        File.Delete(Space.LockPath);
        Space.Folder.Write(cache + "/libs/deps.joke", Page);
        Assert.Equal("one", Space.Run(Space.Options with { IsOffline = true }));
    }

    [Theory]
    [InlineData("7")]
    [InlineData("Thu, 01 Jan 2015 00:00:07 GMT")]
    public void Retry_after_is_honoured(string when)
    {
        var busy = new Answer(503) { Headers = ["Date: Thu, 01 Jan 2015 00:00:00 GMT", "Retry-After: " + when] };
        Server.Intercept = _ => Server.Requests.Count == 1 ? busy : null;
        Assert.Equal("one", Space.Run());
        Assert.Equal([TimeSpan.FromSeconds(7)], Space.Pauses);
    }

    [Fact]
    public void A_script_that_is_run_through_a_link_keeps_its_lock_beside_the_target()
    {
        Directory.CreateDirectory(Space.Folder["app/bin"]);
        File.CreateSymbolicLink(Space.Folder["app/bin/tool"], "../main.joke");
        Assert.Equal("one", Space.Run(main: "bin/tool"));
        AssertMentions(Space.Lock, "[\"main.joke\"]");
    }
}
