using System.Net;
using System.Net.Http.Headers;
using System.Text.Json;

namespace JokerC.Dependencies.Fetching;

/// <summary>Requests to GitHub's REST API about one repository, and what its refusals mean.</summary>
/// <param name="repository">As <c>owner/name</c>.</param>
internal sealed class GitHubApi(string repository, RemoteStore store)
{
    private const int LongestMessage = 300;

    public string TokenHint => store.Options.GitHubToken is null
        ? "; a private repository needs GITHUB_TOKEN"
        : "; check that GITHUB_TOKEN may read the repository";

    /// <summary>A text field of a JSON object; null if there is none.</summary>
    public static string? Field(byte[]? json, string name)
    {
        try
        {
            using var document = JsonDocument.Parse(json ?? []);
            return document.RootElement.GetProperty(name).GetString();
        }
        catch (Exception fault) when (fault is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>The resource, or the answer that there is no such thing. Any other answer throws.</summary>
    public Reply Get(string description, string resource, string accept)
    {
        // Only the environment names the host, so no declaration can send the token elsewhere.
        if (!Uri.TryCreate($"{store.Options.GitHubApi.TrimEnd('/')}/repos/{repository}/{resource}",
            UriKind.Absolute, out var address)
            || !(address.Scheme == "https" || (address.Scheme == "http" && address.IsLoopback)))
        {
            throw new FetchException("GITHUB_API_URL must be an https address");
        }

        var token = store.Options.GitHubToken;
        if (token?.Any(character => character is <= ' ' or > '~') == true)
        {
            throw new FetchException("GITHUB_TOKEN holds a character that no token has");
        }

        var authorization = token is null ? null : new AuthenticationHeaderValue("Bearer", token);
        return store.Fetch(description, () =>
        {
            var reply = Http.Get(address, accept, authorization, store.Options.Timeout);
            var isAnswer = reply.IsMissing || reply.Status is HttpStatusCode.OK or HttpStatusCode.UnprocessableEntity;
            return isAnswer ? reply : throw Refusal(reply);
        });
    }

    private static TimeSpan? TimeToReset(Reply reply) =>
        uint.TryParse(reply.Header("X-RateLimit-Reset"), out var reset)
            ? DateTimeOffset.FromUnixTimeSeconds(reset) - reply.ServerTime
            : null;

    private FetchException Refusal(Reply reply)
    {
        var message = Field(reply.Body, "message") ?? "";
        var said = message == "" ? "" : $", saying {Quote(message)}";
        var isSpent = reply.Header("X-RateLimit-Remaining") == "0";
        var isLimited = reply.Status == HttpStatusCode.TooManyRequests || (reply.Status == HttpStatusCode.Forbidden
            && (isSpent || reply.RetryAfter is not null || message.Contains("rate limit", StringComparison.OrdinalIgnoreCase)));
        if (!isLimited)
        {
            return reply.AsFault(said + (reply.Status is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden ? TokenHint : ""));
        }

        // GitHub may block a client that goes on asking, so there is no other attempt unless it names a time.
        var wait = reply.RetryAfter ?? (isSpent ? TimeToReset(reply) : null);
        var remedy = store.Options.GitHubToken is null ? "; with GITHUB_TOKEN set, the limit is higher" : "";
        var text = $"GitHub's rate limit is reached: it answered HTTP {(int)reply.Status}{said}{Reply.Advice(wait)}{remedy}";
        return new FetchException(text, isTransient: wait is not null) { RetryAfter = wait };
    }

    // The token goes first, or cutting the text could leave a part of it.
    private string Quote(string message) =>
        $"\"{string.Concat(store.WithoutToken(message).Take(LongestMessage).Select(c => char.IsControl(c) ? ' ' : c))}\"";
}
