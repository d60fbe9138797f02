using System.Text;
using static JokerC.Tests.Dependencies.Workspace;

namespace JokerC.Tests.Dependencies;

public sealed class GitHubSourceTests : WorkspaceTests
{
    private const string Token = "not-a-real-token";
    private const string Api = "/repos/acme/tools";

    private static readonly string Old = new('1', 40);
    private static readonly string New = new('2', 40);

    public GitHubSourceTests()
    {
        Space.Variables["GITHUB_TOKEN"] = Token;
        Server.Intercept = request => request.Target.StartsWith("/repos/", StringComparison.Ordinal) && request.Authorization != "Bearer " + Token ? new Answer(404) : null;
        Server.Files[$"{Api}/commits/v1"] = Old;
        Server.Files[$"{Api}/contents/src/lib/a.joke?ref={Old}"] = Library("lib.a", "private");
        Space.Use(""":org "acme" :repo "tools" :path "src" :tag "v1" """);
    }

    [Fact]
    public void A_private_repository_is_read_with_the_token_which_is_kept_nowhere()
    {
        var image = Space.Compile().Assembly.Image;
        Assert.True(image.AsSpan().IndexOf(Encoding.Unicode.GetBytes("private")) >= 0);
        Assert.True(image.AsSpan().IndexOf(Encoding.Unicode.GetBytes(Token)) < 0 && image.AsSpan().IndexOf(Encoding.UTF8.GetBytes(Token)) < 0);
        Assert.DoesNotContain(Token, Space.Lock + string.Concat(Space.CachedFiles.Select(path => path + File.ReadAllText(path))));
        AssertMentions(Space.Lock, "github:acme/tools#v1", Old);

        Server.Requests.Clear();
        Space.Variables["GITHUB_TOKEN"] = "";
        Assert.Equal("private", Space.Run());
        Assert.Empty(Server.Requests);
    }

    [Fact]
    public void Without_a_token_the_message_asks_for_one()
    {
        Space.Variables["GITHUB_TOKEN"] = "";
        AssertMentions(Space.Fail(), "lib.a", "main.joke:1:1", "acme/tools", "needs GITHUB_TOKEN");
    }

    [Fact]
    public void The_token_follows_a_redirect_only_within_the_origin_and_goes_to_no_other_source()
    {
        using var other = new LoopbackServer();
        other.Files["/moved"] = Relay("lib.a", "c.core");
        other.Files["/c/core.joke"] = Library("c.core", "public");
        Server.Files["/hop"] = "unused";
        Server.Intercept = request => request.Target.Contains("a.joke") ? new Answer(302, Location: "/hop") : request.Target == "/hop" ? new Answer(302, Location: other.Url + "/moved") : null;
        Space.Write("deps.joke", $$$"""(ns-sources {"^c" {:url "{{{other.Url}}}"}})""");
        Assert.Equal("public", Space.Run());
        Assert.All(other.Requests, request => Assert.Null(request.Authorization));
        Assert.Equal("Bearer " + Token, Assert.Single(Server.Requests, request => request.Target == "/hop").Authorization);
    }

    [Fact]
    public void A_rate_limit_is_told_from_a_missing_token_and_a_long_one_is_not_waited_for()
    {
        Space.Variables["GITHUB_TOKEN"] = "";
        Server.Intercept = _ => Refusal(
            403, "API rate limit exceeded", "X-RateLimit-Remaining: 0", "X-RateLimit-Reset: 1420072200", "Date: Thu, 01 Jan 2015 00:00:00 GMT");
        var message = Space.Fail();
        AssertMentions(message, "rate limit is reached", "\"API rate limit exceeded\"", "30 minutes", "the limit is higher");
        Assert.DoesNotContain("private", message);
        Assert.Single(Server.Requests);
    }

    [Theory]
    [InlineData(403)]
    [InlineData(429)]
    public void A_short_rate_limit_is_waited_for(int status)
    {
        Server.Intercept = _ => Server.Requests.Count == 1 ? Refusal(status, "Slow down", "Retry-After: 20") : null;
        Assert.Equal("private", Space.Run());
        Assert.Equal([TimeSpan.FromSeconds(20)], Space.Pauses);
    }

    [Fact]
    public void Another_refusal_shows_its_message()
    {
        Server.Intercept = _ => Refusal(401, "Bad credentials: " + Token, "X-RateLimit-Remaining: 59");
        AssertMentions(Space.Fail(), "HTTP 401", "\"Bad credentials: ***\"", "check that GITHUB_TOKEN");
    }

    [Fact]
    public void A_token_that_the_server_echoes_is_masked()
    {
        Server.Intercept = _ => new Answer(302, Location: Token + "://x/");
        var message = Space.Fail();
        AssertMentions(message, "***");
        Assert.DoesNotContain(Token, message);
    }

    [Fact]
    public void Ancestry_is_asked_of_the_api_once()
    {
        Server.Files[$"{Api}/commits/older"] = Old;
        Server.Files[$"{Api}/commits/newer"] = New;
        Server.Files[$"{Api}/compare/{Old}...{New}?per_page=1"] = """{"status": "ahead"}""";
        Server.Files[$"{Api}/compare/{New}...{Old}?per_page=1"] = """{"status": "behind"}""";
        Server.Files[$"{Api}/contents/c/core.joke?ref={Old}"] = Library("c.core", "older");
        Server.Files[$"{Api}/contents/c/core.joke?ref={New}"] = Library("c.core", "newer");
        VersionChoiceTests.WriteDiamond(Space, """:org "acme" :repo "tools" :tag "older" """, """:org "acme" :repo "tools" :tag "newer" """);
        Assert.Equal("newer newer", Space.Run());

        Server.Requests.Clear();
        Assert.Equal("newer newer", Space.Run());
        Assert.Empty(Server.Requests);
    }

    private static Answer Refusal(int status, string message, params string[] headers) =>
        new(status, Encoding.UTF8.GetBytes($$"""{"message": "{{message}}"}""")) { Headers = headers };
}
