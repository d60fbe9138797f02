using System.Net.Http.Headers;
using System.Security.Authentication;
using JokerC.Stdlib.Net;

namespace JokerC.Dependencies.Fetching;

/// <summary>One attempt at a download.</summary>
internal static class Http
{
    public const int MostMegabytes = 64;

    private const int MostRedirects = 10;

    private static readonly HttpClient Direct = CreateClient(usesProxy: false);
    private static readonly HttpClient ThroughProxy = CreateClient(usesProxy: true);

    /// <param name="authorization">Sent until a redirect leaves the origin, and never after.</param>
    /// <param name="patience">How long the server may stay silent.</param>
    public static Reply Get(Uri address, string accept, AuthenticationHeaderValue? authorization, TimeSpan patience)
    {
        if (!OpenSsl.IsUsable)
        {
            throw new FetchException(OpenSsl.Absence);
        }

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

    /// <summary>Whether a redirect stays within the origin, or only moves the same site from http to https.</summary>
    public static bool KeepsCredentials(Uri from, Uri to) => to.IdnHost == from.IdnHost
        && (to.Scheme == from.Scheme ? to.Port == from.Port : to.Scheme == "https" && from.IsDefaultPort && to.IsDefaultPort);

    private static HttpClient CreateClient(bool usesProxy) =>
        new(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, UseProxy = usesProxy }) { Timeout = Timeout.InfiniteTimeSpan };

    private static async Task<Reply> GetAsync(Uri address, string accept, AuthenticationHeaderValue? authorization, TimeSpan patience, CancellationTokenSource silence)
    {
        for (var redirects = 0; redirects <= MostRedirects; redirects++)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, address);
            request.Headers.Accept.ParseAdd(accept);
            request.Headers.UserAgent.ParseAdd("jokerc");
            request.Headers.AcceptEncoding.ParseAdd("gzip");
            request.Headers.Authorization = authorization;
            silence.CancelAfter(patience);
            var client = address.IsLoopback ? Direct : ThroughProxy;
            using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, silence.Token).ConfigureAwait(false);
            if ((int)response.StatusCode is not (301 or 302 or 303 or 307 or 308) || response.Headers.Location is not { } location)
            {
                var received = await ReadAsync(response.Content, patience, silence).ConfigureAwait(false);
                var content = response.Content.Headers;
                return new Reply(response.StatusCode, response.Headers, content.ContentType?.MediaType, Decode(received, content));
            }

            var target = Redirect(address, location);
            authorization = KeepsCredentials(address, target) ? authorization : null;
            address = target;
        }

        throw new FetchException($"the server redirected more than {MostRedirects} times");
    }

    private static Uri Redirect(Uri from, Uri location) => Uri.TryCreate(from, location, out var target) && (target.Scheme == "https" || target.Scheme == from.Scheme)
        ? target
        : throw new FetchException($"the server redirected from {from.Scheme} to {target?.Scheme ?? "an invalid address"}, which is refused");

    private static byte[]? Decode(byte[]? received, HttpContentHeaders headers)
    {
        var encoding = string.Join(", ", headers.ContentEncoding).ToLowerInvariant();
        return received is null or [] || encoding is not ("gzip" or "x-gzip")
            ? received
            : GzipBody.Unpack(received, MostMegabytes << 20)?.ToArray();
    }

    /// <summary>Null if there is too much.</summary>
    private static async Task<byte[]?> ReadAsync(HttpContent content, TimeSpan patience, CancellationTokenSource silence)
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
                return null;
            }
        }

        return body.ToArray();
    }
}
