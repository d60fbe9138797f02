using System.Net;
using System.Net.Http.Headers;
using System.Security.Authentication;

namespace JokerC.Dependencies.Fetching;

/// <summary>A server's last word on a request.</summary>
internal sealed record Reply(HttpStatusCode Status, byte[] Body)
{
    public bool IsMissing => Status is HttpStatusCode.NotFound or HttpStatusCode.Gone;

    public byte[] Content(string hint = "") => Status == HttpStatusCode.OK ? Body : throw new FetchException($"the server answered HTTP {(int)Status}{hint}");
}

/// <summary>One attempt at a download.</summary>
internal static class Http
{
    private const int MostRedirects = 10;
    private const int MostMegabytes = 64;

    private static readonly HttpClient Direct = CreateClient(usesProxy: false);
    private static readonly HttpClient ThroughProxy = CreateClient(usesProxy: true);

    /// <param name="authorization">Sent with the first request only, never after a redirect.</param>
    /// <param name="patience">How long the server may stay silent.</param>
    public static Reply Get(Uri address, string accept, AuthenticationHeaderValue? authorization, TimeSpan patience)
    {
        using var silence = new CancellationTokenSource();
        try
        {
            return GetAsync(address, accept, authorization, patience, silence).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException)
        {
            throw new FetchException($"timed out: the server was silent for {patience.TotalSeconds} s", isTransient: true);
        }
        catch (HttpRequestException fault)
        {
            var cause = fault.GetBaseException();
            throw new FetchException($"the request failed: {cause.Message}", isTransient: cause is not AuthenticationException);
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException)
        {
            throw new FetchException($"the download was cut off: {fault.Message}", isTransient: true);
        }
    }

    private static HttpClient CreateClient(bool usesProxy) =>
        new(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, UseProxy = usesProxy }) { Timeout = Timeout.InfiniteTimeSpan };

    private static async Task<Reply> GetAsync(Uri address, string accept, AuthenticationHeaderValue? authorization, TimeSpan patience, CancellationTokenSource silence)
    {
        for (var redirects = 0; redirects <= MostRedirects; redirects++)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, address);
            request.Headers.Accept.ParseAdd(accept);
            request.Headers.UserAgent.ParseAdd("jokerc");
            request.Headers.Authorization = redirects == 0 ? authorization : null;
            silence.CancelAfter(patience);
            var client = address.IsLoopback ? Direct : ThroughProxy;
            using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, silence.Token).ConfigureAwait(false);
            switch ((int)response.StatusCode)
            {
                case 301 or 302 or 303 or 307 or 308 when response.Headers.Location is { } location:
                    address = Redirect(address, location);
                    break;
                case 408 or 429 or 500 or 502 or 503 or 504:
                    throw new FetchException($"the server answered HTTP {(int)response.StatusCode}", isTransient: true);
                case 200:
                    return new Reply(response.StatusCode, await ReadAsync(response.Content, patience, silence).ConfigureAwait(false));
                default:
                    return new Reply(response.StatusCode, []);
            }
        }

        throw new FetchException($"the server redirected more than {MostRedirects} times");
    }

    private static Uri Redirect(Uri from, Uri location) => Uri.TryCreate(from, location, out var target) && (target.Scheme == "https" || target.Scheme == from.Scheme)
        ? target
        : throw new FetchException($"the server redirected from {from.Scheme} to {target?.Scheme ?? "an invalid address"}, which is refused");

    private static async Task<byte[]> ReadAsync(HttpContent content, TimeSpan patience, CancellationTokenSource silence)
    {
        using var stream = await content.ReadAsStreamAsync(silence.Token).ConfigureAwait(false);
        using var body = new MemoryStream();
        var buffer = new byte[1 << 16];
        while (await stream.ReadAsync(buffer, silence.Token).ConfigureAwait(false) is > 0 and var count)
        {
            silence.CancelAfter(patience);
            body.Write(buffer, 0, count);
            if (body.Length > MostMegabytes << 20)
            {
                throw new FetchException($"the file is larger than {MostMegabytes} MB");
            }
        }

        return body.ToArray();
    }
}
