using System.Net;
using System.Net.Http.Headers;

namespace JokerC.Dependencies.Fetching;

/// <summary>A server's last word on a request.</summary>
/// <param name="Body">Null if it was too large to take.</param>
internal sealed record Reply(HttpStatusCode Status, HttpResponseHeaders Headers, string? MediaType, byte[]? Body)
{
    public bool IsMissing => Status is HttpStatusCode.NotFound or HttpStatusCode.Gone;

    /// <summary>Whether asking again may help.</summary>
    public bool IsBusy => (int)Status is 408 or 429 or 500 or 502 or 503 or 504;

    public TimeSpan? RetryAfter => Headers.RetryAfter is { } asked ? asked.Delta ?? asked.Date - ServerTime : null;

    /// <summary>The time by the server's clock, which ours need not agree with.</summary>
    public DateTimeOffset ServerTime => Headers.Date ?? DateTimeOffset.UtcNow;

    public string? Header(string name) => Headers.TryGetValues(name, out var values) ? values.FirstOrDefault() : null;

    public byte[] Content() => Status != HttpStatusCode.OK
        ? throw AsFault()
        : Body ?? throw new FetchException($"the file is larger than {Http.MostMegabytes} MB");

    /// <param name="details">What the message says after the status.</param>
    public FetchException AsFault(string details = "") =>
        new($"the server answered HTTP {(int)Status}{details}{Advice(RetryAfter)}", IsBusy) { RetryAfter = RetryAfter };

    /// <summary>The end of a message that says how long to wait.</summary>
    public static string Advice(TimeSpan? wait) => wait switch
    {
        { TotalMinutes: > 2 and var minutes } => $"; try again in {Math.Ceiling(minutes)} minutes",
        { TotalSeconds: > 0 and var seconds } => $"; try again in {Math.Ceiling(seconds)} s",
        _ => "",
    };
}
