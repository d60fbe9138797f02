using System.IO.Compression;
using System.Net.Http.Headers;
using System.Text;
using JokerC.Stdlib.Net;

namespace JokerC.Stdlib.Http.Client;

/// <summary>Sends requests. Redirects and gzip are handled here, because the handler's own rules for them are not Joker's.</summary>
internal static class Sender
{
    private const int MostRequests = 10;
    private const int MostHeaderKilobytes = 128;

    // What servers already see from Joker scripts; some refuse a request with no agent.
    private const string DefaultAgent = "Go-http-client/1.1";

    // Latin-1 carries each byte of a header as one character, whatever its real encoding.
    private static readonly HttpMessageInvoker Invoker = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseCookies = false,
        Proxy = new EnvironmentProxy(Environment.GetEnvironmentVariable),
        ActivityHeadersPropagator = null,
        MaxResponseHeadersLength = MostHeaderKilobytes,
        RequestHeaderEncodingSelector = (_, _) => Encoding.Latin1,
        ResponseHeaderEncodingSelector = (_, _) => Encoding.Latin1,
    });

    public static Map Send(OutgoingRequest request)
    {
        try
        {
            for (int sent = 1; ; sent++)
            {
                bool asksForGzip = request.Method != "HEAD" && request.Headers["Accept-Encoding"] is null && request.Headers["Range"] is null;
                using HttpRequestMessage message = Message(request, asksForGzip);
                using HttpResponseMessage response = Invoker.Send(message, CancellationToken.None);
                var (status, headers) = ((int)response.StatusCode, HeadersOf(response));
                if (status is not (301 or 302 or 303 or 307 or 308) || headers["Location"] is not { Length: > 0 } location)
                {
                    return Result(response, headers, request.Method == "HEAD", asksForGzip);
                }

                request = sent < MostRequests ? request.Redirected(status, location) : throw Failure(request, $"stopped after {MostRequests} redirects");
            }
        }
        catch (Exception fault) when (fault is HttpRequestException or IOException or InvalidDataException or OperationCanceledException)
        {
            throw Failure(request, fault.GetBaseException().Message);
        }
    }

    private static JokerException Failure(OutgoingRequest request, string reason) => Errors.Eval($"{request.Method} {request.Url.Text} failed: {reason}");

    private static HttpRequestMessage Message(OutgoingRequest request, bool asksForGzip)
    {
        var message = new HttpRequestMessage(new HttpMethod(request.Method), request.Url.Uri) { Content = request.Body.Length > 0 ? new ByteArrayContent(request.Body) : null };
        void Add(string name, string? value)
        {
            if (value is not null && Encoding.Latin1.GetString(Utf8.Encode(value)) is var bytes && !message.Headers.TryAddWithoutValidation(name, bytes))
            {
                (message.Content ??= new ByteArrayContent([])).Headers.TryAddWithoutValidation(name, bytes);
            }
        }

        void AddUnlessGiven(string name, string? value) => Add(name, request.Headers[name] is null ? value : null);

        Add("Host", request.Host);
        foreach (var (name, values) in request.Headers.Fields)
        {
            // The framing of the message is not the caller's to state, and an empty agent means none.
            if (name is not ("Host" or "Content-Length" or "Transfer-Encoding" or "Trailer") && (name, values) is not ("User-Agent", [""]))
            {
                Add(name, string.Join(name == "Cookie" ? "; " : ",", values));
            }
        }

        AddUnlessGiven("User-Agent", DefaultAgent);
        AddUnlessGiven("Authorization", request.Url.BasicCredentials);
        AddUnlessGiven("Referer", request.Referer);
        Add("Accept-Encoding", asksForGzip ? "gzip" : null);
        return message;
    }

    private static Headers HeadersOf(HttpResponseMessage response)
    {
        var headers = new Headers();
        foreach (HttpHeaders group in (HttpHeaders[])[response.Headers, response.Content.Headers])
        {
            foreach (var (name, values) in group.NonValidated)
            {
                foreach (string value in values)
                {
                    headers.Add(name, Utf8.Decode(Encoding.Latin1.GetBytes(value)));
                }
            }
        }

        return headers;
    }

    private static Map Result(HttpResponseMessage response, Headers headers, bool isHead, bool askedForGzip)
    {
        int status = (int)response.StatusCode;
        bool isGzip = askedForGzip && "gzip".Equals(headers["Content-Encoding"], StringComparison.OrdinalIgnoreCase) && headers["Content-Length"] != "0" && status is not (204 or 304);
        headers["Content-Length"] = isGzip || headers["Transfer-Encoding"] is not null ? null : headers["Content-Length"];
        headers["Transfer-Encoding"] = null;
        if (headers.Mentions("Connection", "close"))
        {
            headers["Connection"] = null;
        }

        if (isGzip)
        {
            headers["Content-Encoding"] = null;
        }

        long length = !isHead && status is 204 or 304 ? 0 : IntegerText.TryParseDecimal(headers["Content-Length"], out long stated) ? stated : -1;
        return Map.Of(
            Keyword.Intern("body"), Body(response.Content, isGzip),
            Keyword.Intern("status"), Boxes.Of(status),
            Keyword.Intern("headers"), headers.ToMap(),
            Keyword.Intern("content-length"), Boxes.Of(length));
    }

    private static string Body(HttpContent content, bool isGzip)
    {
        var bytes = new MemoryStream();
        content.ReadAsStream().CopyTo(bytes);
        if (isGzip && bytes.Length > 0)
        {
            bytes = Unzip(bytes);
        }

        return Utf8.Decode(bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
    }

    private static MemoryStream Unzip(MemoryStream packed)
    {
        var plain = new MemoryStream();
        packed.Position = 0;
        using var gzip = new GZipStream(packed, CompressionMode.Decompress);
        gzip.CopyTo(plain);

        // GZipStream ends quietly on data that is cut short. The last four bytes of whole data give the size of its last part.
        var all = packed.GetBuffer().AsSpan(0, (int)packed.Length);
        return all.Length >= sizeof(uint) && System.Buffers.Binary.BinaryPrimitives.ReadUInt32LittleEndian(all[^sizeof(uint)..]) <= plain.Length
            ? plain
            : throw new InvalidDataException("the compressed body is cut short");
    }
}
