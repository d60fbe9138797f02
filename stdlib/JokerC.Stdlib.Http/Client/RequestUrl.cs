using JokerC.Stdlib.Encodings;

namespace JokerC.Stdlib.Http.Client;

/// <summary>A URL whose path and query are sent as they were written: Uri alone would resolve dots and undo escapes.</summary>
internal sealed record RequestUrl(Uri Uri, string? BasicCredentials)
{
    private const string PathMarks = "-_.~!$&'()*+,;=:@[]/";
    private const string QueryMarks = PathMarks + "?\"<>\\^`{|}";

    /// <summary>The URL without its user and password, safe to show.</summary>
    public string Text => Uri.OriginalString;

    public static RequestUrl Parse(string url)
    {
        string[] parts = url.Split('#')[0].Split("://", 2);
        string scheme = parts[0].ToLowerInvariant();
        if (parts.Length < 2 || scheme is not ("http" or "https"))
        {
            throw Errors.Eval($"The URL {GoQuote.Quote(url)} does not start with http:// or https://");
        }

        int end = parts[1].AsSpan().IndexOfAny('/', '?') is >= 0 and int found ? found : parts[1].Length;
        int at = parts[1].AsSpan(0, end).LastIndexOf('@');
        var (host, target) = (parts[1][(at + 1)..end], parts[1][end..].Split('?', 2));

        // This throws on a bad escape.
        UrlFunctions.PathUnescape(target[0]);
        string path = target[0].Length == 0 ? "/" : UrlFunctions.EscapeKeepingEscapes(target[0], PathMarks);
        string query = target.Length == 1 ? "" : "?" + UrlFunctions.EscapeKeepingEscapes(target[1], QueryMarks);
        var options = new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true };
        return !url.AsSpan().ContainsAnyInRange('\0', '\u001F') && Uri.TryCreate($"{scheme}://{host}{path}{query}", options, out Uri? uri)
            ? new RequestUrl(uri, at < 0 ? null : Basic(parts[1][..at]))
            : throw Errors.Eval($"Invalid URL {GoQuote.Quote($"{scheme}://{host}{parts[1][end..]}")}");
    }

    /// <summary>Where a Location header leads from here.</summary>
    public RequestUrl Resolve(string location)
    {
        if (location.StartsWith("http://", StringComparison.OrdinalIgnoreCase) || location.StartsWith("https://", StringComparison.OrdinalIgnoreCase))
        {
            return Parse(location);
        }

        if (location.StartsWith("//", StringComparison.Ordinal))
        {
            return Parse($"{Uri.Scheme}:{location}");
        }

        return Uri.TryCreate(new Uri(Text), location, out Uri? target)
            ? Parse(target.AbsoluteUri) with { BasicCredentials = BasicCredentials }
            : throw Errors.Eval($"{Text} redirects to the invalid URL {GoQuote.Quote(location)}");
    }

    private static string Basic(string userInfo) =>
        "Basic " + Convert.ToBase64String(Utf8.Encode(UrlFunctions.PathUnescape(userInfo.Contains(':') ? userInfo : userInfo + ":")));
}
