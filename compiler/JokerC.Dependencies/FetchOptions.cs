using System.Globalization;

namespace JokerC.Dependencies;

/// <summary>How remote sources may be fetched.</summary>
internal sealed record FetchOptions
{
    private const double DefaultTimeoutSeconds = 30;
    private const double LongestTimeoutSeconds = 86_400;

    /// <summary>Only what the lock file pins may be used.</summary>
    public bool IsLocked { get; init; }

    /// <summary>Only what the cache holds may be used.</summary>
    public bool IsOffline { get; init; }

    /// <summary>Pins and cached copies are ignored, and replaced.</summary>
    public bool Updates { get; init; }

    /// <summary>Variables that count as set in the environment, for git too.</summary>
    public Dictionary<string, string> Variables { get; init; } = [];

    /// <summary>The pause before a second attempt; it doubles for each one after.</summary>
    public TimeSpan RetryDelay { get; init; } = TimeSpan.FromMilliseconds(250);

    /// <summary>How to wait between attempts.</summary>
    public Action<TimeSpan> Pause { get; init; } = Thread.Sleep;

    public Action<string>? Progress { get; init; }

    public Action<string>? Warn { get; init; }

    public string CacheFolder => Path.GetFullPath(Path.Combine(Variable("HOME") ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".jokerd"));

    public string? GitHubToken => Variable("GITHUB_TOKEN")?.Trim();

    public string GitHubApi => Variable("GITHUB_API_URL") ?? "https://api.github.com";

    /// <summary>How long a server may stay silent.</summary>
    public TimeSpan Timeout => TimeSpan.FromSeconds(
        double.TryParse(Variable("JOKERC_FETCH_TIMEOUT"), CultureInfo.InvariantCulture, out var seconds) && seconds > 0
            ? Math.Min(seconds, LongestTimeoutSeconds)
            : DefaultTimeoutSeconds);

    private string? Variable(string name) =>
        (Variables.GetValueOrDefault(name) ?? Environment.GetEnvironmentVariable(name)) is var value && string.IsNullOrWhiteSpace(value) ? null : value;
}
