using JokerC.Dependencies.Resolution;

namespace JokerC.Dependencies.Fetching;

/// <summary>A source is malformed, out of reach or not what was pinned. The resolver adds who wanted it.</summary>
/// <param name="isTransient">Trying again may help.</param>
internal sealed class FetchException(string message, bool isTransient = false) : Exception(message)
{
    public bool IsTransient => isTransient;

    /// <summary>How long the server asked to be left alone.</summary>
    public TimeSpan? RetryAfter { get; init; }

    public string Explain(string library, Declaration? via, List<string> tried) =>
        $"Unable to fetch namespace {library}: {Message}"
        + (via is null ? "" : $"\n  declared at {via.Entry.Place}")
        + string.Concat(tried.Select(location => $"\n  tried {location}"));
}
