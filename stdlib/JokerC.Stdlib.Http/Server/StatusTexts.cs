using System.Net;

namespace JokerC.Stdlib.Http.Server;

/// <summary>The words that go with a status.</summary>
internal static class StatusTexts
{
    /// <summary>Such as <c>404 Not Found</c>.</summary>
    public static string Line(int status)
    {
        using var known = new HttpResponseMessage((HttpStatusCode)status);
        return $"{status} {known.ReasonPhrase ?? $"status code {status}"}";
    }
}
