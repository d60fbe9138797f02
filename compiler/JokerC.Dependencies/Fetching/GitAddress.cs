using System.Text.RegularExpressions;

namespace JokerC.Dependencies.Fetching;

/// <summary>Where a git repository is. Nothing that passes here can be taken by git or ssh for an option or a helper program.</summary>
/// <param name="ForGit">What git is given.</param>
/// <param name="Shown">The same as a :url, with no password.</param>
internal sealed partial record GitAddress(string ForGit, string Shown)
{
    /// <summary>Null if the text is not meant as a git address.</summary>
    /// <param name="allowsShortForm">A ref comes with it, so <c>org/repo</c> is no path.</param>
    public static GitAddress? Parse(string url, bool allowsShortForm)
    {
        var bare = url.StartsWith("git+", StringComparison.Ordinal) ? url["git+".Length..] : url;
        if (allowsShortForm && ShortForm().IsMatch(url))
        {
            return Parse($"git+https://github.com/{url}{(url.EndsWith(".git", StringComparison.Ordinal) ? "" : ".git")}", false);
        }

        // In ssh://git@host:org/repo the colon starts a path, which git understands only without the scheme.
        var withoutSsh = bare.StartsWith("ssh://", StringComparison.Ordinal) && !WithScheme().IsMatch(bare) ? bare["ssh://".Length..] : bare;
        if (ScpForm().IsMatch(withoutSsh) && (withoutSsh != bare || withoutSsh.Split(':')[0].Contains('@')))
        {
            return new GitAddress(withoutSsh, withoutSsh.Contains('@') ? withoutSsh : "git+" + bare);
        }

        var isWeb = bare.StartsWith("http://", StringComparison.Ordinal) || bare.StartsWith("https://", StringComparison.Ordinal);
        if (bare == url && !GitScheme().IsMatch(url) && !(isWeb && url.EndsWith(".git", StringComparison.Ordinal)))
        {
            return null;
        }

        return WithScheme().IsMatch(bare)
            ? new GitAddress(bare, "git+" + (isWeb ? HidePasswords(bare) : bare))
            : throw new FetchException($"{HidePasswords(url)} is not a git address such as git+https://host/org/repo.git or git@host:org/repo.git");
    }

    public static string HidePasswords(string text) => WebUser().Replace(text, "$1");

    public static bool IsCommit(string text) => FullCommit().IsMatch(text);

    public static bool LooksLikeCommit(string text) => AnyCommit().IsMatch(text);

    public static bool IsRefName(string text) => RefName().IsMatch(text) && !text.Contains("..", StringComparison.Ordinal);

    /// <summary>Whether it can be a GitHub owner or repository.</summary>
    public static bool IsPlainName(string text) => PlainName().IsMatch(text) && text is not ("." or "..");

    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9_-]*/(?!\.+\z)[A-Za-z0-9_.-]+\z")]
    private static partial Regex ShortForm();

    [GeneratedRegex(@"\A(\w[\w.-]*@)?\w[\w.-]*:(?![-:]|//)\S+\z")]
    private static partial Regex ScpForm();

    [GeneratedRegex(@"\A(file://(localhost)?/.+|(https?://([^/\s]+@)?|(ssh|git)://(\w[\w.-]*@)?)(\w[\w.-]*|\[[0-9a-fA-F:]+\])(:[0-9]+)?/(?!-)\S*)\z")]
    private static partial Regex WithScheme();

    [GeneratedRegex(@"\A((ssh|git)://|[^/@:]+@[^/:]*:)")]
    private static partial Regex GitScheme();

    [GeneratedRegex(@"(https?://)[^/\s]+@")]
    private static partial Regex WebUser();

    [GeneratedRegex(@"\A[0-9a-f]{40}\z")]
    private static partial Regex FullCommit();

    [GeneratedRegex(@"\A[0-9a-fA-F]{7,40}\z")]
    private static partial Regex AnyCommit();

    // What git allows in a ref, but for a start that would make it an option or a forced refspec.
    [GeneratedRegex(@"\A(?![-+./])(?!.*@\{)[^\p{Cc}\s~^:?*\[\\]+\z")]
    private static partial Regex RefName();

    [GeneratedRegex(@"\A[A-Za-z0-9_.-]+\z")]
    private static partial Regex PlainName();
}
