using System.Net.Http.Headers;
using System.Text;
using JokerC.Stdlib.Net;

namespace JokerC.Stdlib.Http.Client;

/// <summary>Sends requests. Redirects and gzip are handled here, because the handler's own rules for them are not Joker's.</summary>
internal sealed class Sender(Dialer dialer) : IDisposable
{
    private const int MostRequests = 10;
    private const int MostHeaderKilobytes = 128;
    private const int MostUnpackedBytes = 2_000_000_000;

    // What servers already see from Joker scripts; some refuse a request with no agent.
    private const string DefaultAgent = "Go-http-client/1.1";

    private static readonly EnvironmentProxy Proxy = new(Environment.GetEnvironmentVariable);

    // Latin-1 carries each byte of a header as one character, whatever its real encoding.
    private readonly HttpMessageInvoker _invoker = new(dialer.Attach(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseCookies = false,
        Proxy = Proxy,
        ActivityHeadersPropagator = null,
        MaxResponseHeadersLength = MostHeaderKilobytes,
        RequestHeaderEncodingSelector = (_, _) => Encoding.Latin1,
        ResponseHeaderEncodingSelector = (_, _) => Encoding.Latin1,
    }));

    /// <summary>The program's sender, with the time limits that Joker has from Go.</summary>
    public static Sender Shared { get; } =
        new(new Dialer(dialLimit: TimeSpan.FromSeconds(30), handshakeLimit: TimeSpan.FromSeconds(10)));

    public void Dispose() => _invoker.Dispose();

    public Map Send(OutgoingRequest request)
    {
        int timeout = request.TimeoutMilliseconds;
        using var deadline = timeout > 0 ? new CancellationTokenSource(timeout) : null;
        CancellationToken cancellation = deadline?.Token ?? CancellationToken.None;
        for (int sent = 1; ; sent++)
        {
            bool asksForGzip = request.Method != "HEAD" && request.Headers["Accept-Encoding"] is null
                && request.Headers["Range"] is null;
            using HttpRequestMessage message = Message(request, asksForGzip);
            try
            {
                CheckTls(request.Url.Uri);
                using HttpResponseMessage response = _invoker.Send(message, cancellation);
                var (status, headers) = ((int)response.StatusCode, HeadersOf(response));
                if (status is not (301 or 302 or 303 or 307 or 308) || headers["Location"] is not { Length: > 0 } location)
                {
                    return Result(response, headers, request.Method == "HEAD", asksForGzip, cancellation);
                }

                request = sent < MostRequests ? request.Redirected(status, location) : throw Failure(request, $"stopped after {MostRequests} redirects");
            }
            catch (Exception fault) when (IsFailure(fault))
            {
                throw Failure(request, cancellation.IsCancellationRequested
                    ? $"timed out after {timeout} ms"
                    : dialer.ExplainFailure(message) ?? fault.GetBaseException().Message);
            }
        }
    }

    private static bool IsFailure(Exception fault) =>
        fault is HttpRequestException or IOException or InvalidDataException or OperationCanceledException or ObjectDisposedException;

    private static void CheckTls(Uri target)
    {
        if (target.Scheme == "https" || (!Proxy.IsBypassed(target) && Proxy.GetProxy(target)?.Scheme == "https"))
        {
            OpenSsl.Require();
        }
    }

    private static JokerException Failure(OutgoingRequest request, string reason) => Errors.Eval($"{request.Method} {request.Url.Text} failed: {reason}");

    private static HttpRequestMessage Message(OutgoingRequest request, bool asksForGzip)
    {
        // When a connection closes with no answer, the handler sends the request again unless it had begun to send content.
        // So a request that must not be repeated always has content, if only an empty one, and never waits for 100 Continue.
        var message = new HttpRequestMessage(new HttpMethod(request.Method), request.Url.Uri)
        {
            Content = request.Body.Length > 0 || !request.IsIdempotent ? new ByteArrayContent(request.Body) : null,
        };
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
            bool isFraming = name is "Host" or "Content-Length" or "Transfer-Encoding" or "Trailer"
                || (name == "Expect" && !request.IsIdempotent);
            if (!isFraming && (name, values) is not ("User-Agent", [""]))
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

    private static Map Result(HttpResponseMessage response, Headers headers, bool isHead,
        bool askedForGzip, CancellationToken cancellation)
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
            Keyword.Intern("body"), Body(response.Content, isGzip, cancellation),
            Keyword.Intern("status"), Boxes.Of(status),
            Keyword.Intern("headers"), headers.ToMap(),
            Keyword.Intern("content-length"), Boxes.Of(length));
    }

    private static string Body(HttpContent content, bool isGzip, CancellationToken cancellation)
    {
        var received = new MemoryStream();
        if (cancellation.CanBeCanceled)
        {
            // A blocking read would not notice the deadline.
            content.CopyToAsync(received, cancellation).GetAwaiter().GetResult();
        }
        else
        {
            content.ReadAsStream(cancellation).CopyTo(received);
        }

        ReadOnlySpan<byte> bytes = received.GetBuffer().AsSpan(0, (int)received.Length);
        if (isGzip && bytes.Length > 0)
        {
            bytes = GzipBody.Unpack(bytes, MostUnpackedBytes)
                ?? throw new InvalidDataException("the body unpacks to more than a string can hold");
        }

        return Utf8.Decode(bytes);
    }
}
