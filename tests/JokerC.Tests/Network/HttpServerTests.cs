namespace JokerC.Tests.Network;

public class HttpServerTests(RunningServers servers) : IClassFixture<RunningServers>
{
    private const string Post = "POST / HTTP/1.1\r\nHost: h\r\n";
    private const string Ok = "HTTP/1.1 200 OK\r\nContent-Type: text/plain; charset=utf-8\r\n";

    [Theory]
    [InlineData(Post + "Content-Length: 1\r\n\r\n1" + Post + "\r\n", Ok + "Content-Length: 3\r\n\r\n<1>" + Ok + "Content-Length: 2\r\n\r\n<>")]
    [InlineData(Post + "Transfer-Encoding: chunked\r\n\r\n1;x\r\n1\r\nA\r\n0123456789\r\n0\r\nT: t\r\n\r\n", Ok + "Content-Length: 13\r\n\r\n<10123456789>")]
    [InlineData(Post + "Expect: 100-continue\r\nContent-Length: 1\r\n\r\n1", "HTTP/1.1 100 Continue\r\n\r\n" + Ok + "Content-Length: 3\r\n\r\n<1>")]
    [InlineData(Post + "Content-Length: 5\r\n\r\nhalf", "")]
    [InlineData("GET /header HTTP/1.0\r\n\r\n", "HTTP/1.0 200 OK\r\nA: b  C: d\r\nContent-Length: 0\r\nConnection: close\r\n\r\n")]
    public void Answers(string request, string expected) => Assert.Equal(expected, RunningServers.Exchange(servers.Port, request));

    [Theory]
    [InlineData("nonsense\r\n", 400)]
    [InlineData("GET / HTTP/1.1\r\n\r\n", 400)]
    [InlineData("GET /%zz HTTP/1.0\r\n\r\n", 400)]
    [InlineData("GET / HTTP/3.0\r\n\r\n", 505)]
    [InlineData(Post + "A : b\r\n\r\n", 400)]
    [InlineData(Post + "Content-Length: -1\r\n\r\n", 400)]
    [InlineData(Post + "Content-Length: 1\r\nContent-Length: 2\r\n\r\n", 400)]
    [InlineData(Post + "Content-Length: 1\r\nTransfer-Encoding: chunked\r\n\r\n", 400)]
    [InlineData(Post + "Transfer-Encoding: chunked\r\n\r\nFFFFFFFFFFFFFFFF\r\n", 413)]
    [InlineData(Post + "Transfer-Encoding: gzip\r\n\r\n", 501)]
    public void Refuses_a_malformed_request(string request, int status) =>
        Assert.StartsWith($"HTTP/1.1 {status} ", RunningServers.Exchange(servers.Port, request), StringComparison.Ordinal);

    [Fact]
    public void A_large_body_goes_in_chunks() =>
        Assert.Equal($"{Ok}Transfer-Encoding: chunked\r\n\r\n801\r\n{new string('x', 2049)}\r\n0\r\n\r\n", RunningServers.Get(servers.Port, "/large"));

    [Fact]
    public void A_client_that_leaves_an_idle_stream_is_noticed_and_takes_no_event()
    {
        Assert.Contains("text/event-stream", RunningServers.Get(servers.Port, "/events"), StringComparison.Ordinal);
        Assert.EndsWith(":client-closed", RunningServers.Get(servers.Port, "/closed"), StringComparison.Ordinal);
        Assert.EndsWith("kept", RunningServers.Get(servers.Port, "/kept"), StringComparison.Ordinal);
    }

    [Fact]
    public void An_event_cannot_add_a_field()
    {
        Assert.EndsWith("\r\n\r\n0\r\n\r\n", RunningServers.Get(servers.Port, "/bad-event", "Connection: close\r\n"), StringComparison.Ordinal);
        Assert.EndsWith("""[:error "The :id of an event cannot hold a line break"]""", RunningServers.Get(servers.Port, "/closed"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("/../secret", "", 404, "not found")]
    [InlineData("/sub/%2e%2e/%2e%2e%2fsecret", "", 404, "not found")]
    [InlineData("/a%00", "", 404, "not found")]
    [InlineData("/../a.txt", "", 200, "\r\n\r\nalphabet")]
    [InlineData("/sub?q", "", 301, "Location: sub/?q\r\n")]
    [InlineData("/a.txt/", "", 301, "Location: ../a.txt\r\n")]
    [InlineData("/sub/", "", 200, """<a href="a&amp;b%20c">a&amp;b c</a>""")]
    [InlineData("/a.txt", "If-Modified-Since: Wed, 01 Jan 2020 00:00:00 GMT\r\n", 304, "Last-Modified: Wed, 01 Jan 2020 00:00:00 GMT")]
    [InlineData("/a.txt", "If-Modified-Since: Tue, 31 Dec 2019 23:59:59 GMT\r\n", 200, "alphabet")]
    [InlineData("/a.txt", "Range: bytes=-3\r\n", 206, "bytes 5-7/8\r\nContent-Length: 3\r\n\r\nbet")]
    [InlineData("/a.txt", "Range: bytes=0-0,6-\r\n", 206, "bytes 6-7/8\r\nContent-Type: text/plain; charset=utf-8\r\n\r\net\r\n--")]
    [InlineData("/a.txt", "Range: bytes=8-\r\n", 416, "bytes */8")]
    [InlineData("/a.txt", "Range: bytes=1-\r\nIf-Range: \"old\"\r\n", 200, "alphabet")]
    public void Serves_files(string path, string headers, int status, string expected)
    {
        var response = RunningServers.Get(servers.FilePort, path, headers);
        Assert.StartsWith($"HTTP/1.1 {status} ", response, StringComparison.Ordinal);
        Assert.Contains(expected, response, StringComparison.Ordinal);
    }
}
