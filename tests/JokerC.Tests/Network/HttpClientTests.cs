using System.IO.Compression;
using JokerC.Stdlib.Http.Client;
using JokerC.Tests.Support;
using static JokerC.Tests.Network.Loopback;

namespace JokerC.Tests.Network;

public class HttpClientTests
{
    private const string Done = "HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: 2\r\n\r\nok";

    [Fact]
    public void The_url_is_sent_as_written_with_its_user_as_basic_authentication()
    {
        using var server = new Loopback(Until(""), Done, Hangup);
        Assert.Equal("""{:body "ok", :status 200, :headers {"Content-Length" ["2"]}, :content-length 2}""", Send($"tim:p%40@{server.Address}/a b/%2F/../é?q=%41|#x", """:headers {"x-n" "é"}"""));
        Assert.Equal(
            $"GET /a%20b/%2F/../%C3%A9?q=%41| HTTP/1.1\r\nHost: {server.Address}\r\nX-N: é\r\nUser-Agent: Go-http-client/1.1\r\nAuthorization: Basic dGltOnBA\r\nAccept-Encoding: gzip\r\n\r\n",
            server.Heard);
    }

    [Theory]
    [InlineData(0, """{:body "packed text", :status 200, :headers {}, :content-length -1}""")]
    [InlineData(9, "the compressed body is cut short or damaged")]
    public void Gzip_is_unpacked(int missingBytes, string expected)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
        {
            gzip.Write("packed text"u8);
        }

        using var server = new Loopback(Until(""), "HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\n\r\n" + Utf8.Decode(packed.ToArray().AsSpan(..^missingBytes)), Hangup);
        Assert.EndsWith(expected, Send(server.Address), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(""":headers {"A" "b\r\nC: d"}""", "The header A holds a line break")]
    [InlineData(""":headers {"A: b\r\nC" "d"}""", "Invalid header name")]
    [InlineData(""":host "a\r\nC: d" """, "The header Host holds a line break")]
    [InlineData(""":method "GET / HTTP/1.1\r\n" """, "Invalid method")]
    public void Text_cannot_add_a_header(string options, string expected)
    {
        using var server = new Loopback(Until(""), Done, Hangup);
        Assert.StartsWith(expected, Send(server.Address, options), StringComparison.Ordinal);
    }

    [SkippableFact]
    public void Https_needs_a_trusted_certificate()
    {
        using Loopback first = new(Tls, Until(""), Done), second = new(Tls, Until(""), Done);
        Assert.Contains("certificate", InProcess.Interpret($$"""(joker.http/send {:url "https://{{first.Address}}"})""").Errors, StringComparison.Ordinal);
        Assert.Equal("ok", RunTrusting($$"""(print (:body (joker.http/send {:url "https://{{second.Address}}"})))""").Output);
    }

    [Theory]
    [InlineData("../b?c", "http://site.test/b?c", "secret")]
    [InlineData("//www.site.test/%7e", "http://www.site.test/%7e", "secret")]
    [InlineData("http://othersite.test", "http://othersite.test/", null)]
    public void A_redirect_takes_credentials_only_within_the_site(string location, string url, string? authorization)
    {
        var request = OutgoingRequest.From(Map.Of(Keyword.Intern("url"), "http://site.test/a/", Keyword.Intern("headers"), Map.Of("authorization", "secret")));
        var next = request.Redirected(302, location);
        Assert.Equal((url, authorization), (next.Url.Text, next.Headers["Authorization"]));
    }

    [Theory]
    [InlineData("http://site.test", "http://proxy.test:81/")]
    [InlineData("https://site.test", null)]
    [InlineData("http://localhost", null)]
    [InlineData("http://127.0.0.9", null)]
    [InlineData("http://a.inside.test", null)]
    [InlineData("http://notinside.test", "http://proxy.test:81/")]
    [InlineData("http://dotted.test", "http://proxy.test:81/")]
    [InlineData("http://192.0.2.7", null)]
    [InlineData("http://port.test:82", null)]
    [InlineData("http://port.test", "http://proxy.test:81/")]
    public void The_environment_chooses_the_proxy(string url, string? expected)
    {
        var variables = new Dictionary<string, string> { ["http_proxy"] = "u:p@proxy.test:81", ["NO_PROXY"] = "inside.test, .dotted.test,192.0.2.0/24,port.test:82" };
        var proxy = new EnvironmentProxy(variables.GetValueOrDefault);
        Assert.Equal(expected, proxy.IsBypassed(new Uri(url)) ? null : proxy.GetProxy(new Uri(url))?.ToString());
    }

    private static string Send(string url, string options = "") =>
        InProcess.Interpret($$"""(try (pr (joker.http/send {:url "http://{{url}}" {{options}}})) (catch Error e (print (ex-message e))))""").Output;
}
