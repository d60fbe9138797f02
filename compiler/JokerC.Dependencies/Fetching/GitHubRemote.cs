using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;

namespace JokerC.Dependencies.Fetching;

/// <summary>A repository read through GitHub's REST API, one file at a time, with no need of git.</summary>
internal sealed class GitHubRemote : RepositoryRemote
{
    private readonly string _owner;
    private readonly string _name;

    public GitHubRemote(string owner, string name, string? reference, RemoteStore store)
        : base(reference, store)
    {
        (_owner, _name) = GitAddress.IsPlainName(owner) && GitAddress.IsPlainName(name)
            ? (owner, name)
            : throw new FetchException(":org and :repo may hold only letters, digits, '.', '_' and '-'");
    }

    protected override string Repository => $"github:{_owner}/{_name}";

    protected override string RepositoryFolder => Path.Combine(Store.Options.CacheFolder, "github", CacheFiles.NameFor($"{Store.Options.GitHubApi}/{_owner}/{_name}"));

    private string TokenHint => Store.Options.GitHubToken is null ? "; a private repository needs GITHUB_TOKEN" : "; check that GITHUB_TOKEN may read the repository";

    public override string AsSourceOptions() =>
        $":org \"{_owner}\" :repo \"{_name}\"" + (Ref is null ? "" : $" {(MayNameACommit ? ":sha" : ":tag")} \"{Ref}\"");

    public override bool DescendsFrom(string commit)
    {
        var answerFile = Path.Combine(CommitFolder(Commit), "compared", commit);
        var status = CacheFiles.ReadText(answerFile);
        if (status is null)
        {
            var reply = Get($"the history of {Key}", $"compare/{commit}...{Commit}?per_page=1", "application/vnd.github+json");
            CacheFiles.Write(answerFile, status = reply.IsMissing ? "unrelated" : StatusIn(reply.Content(TokenHint)));
        }

        return status == "ahead";
    }

    protected override string AskForCommit()
    {
        var reply = Get(Key, $"commits/{RelativePaths.Escape(Ref ?? "HEAD")}", "application/vnd.github.sha");
        if (reply.IsMissing || reply.Status == HttpStatusCode.UnprocessableEntity)
        {
            throw new FetchException($"GitHub shows no tag, branch or commit {Ref ?? "HEAD"} in {_owner}/{_name} (HTTP {(int)reply.Status}){(reply.IsMissing ? TokenHint : "")}");
        }

        var commit = Encoding.UTF8.GetString(reply.Content(TokenHint)).Trim();
        return GitAddress.IsCommit(commit) ? commit : throw new FetchException("GitHub's answer is not a commit");
    }

    protected override byte[]? Download(string path, bool isCompanion) =>
        Get(Locate(path), $"contents/{RelativePaths.Escape(path)}?ref={Commit}", "application/vnd.github.raw+json") is { IsMissing: false } reply
            ? reply.Content(TokenHint)
            : null;

    private static string StatusIn(byte[] json)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            return document.RootElement.GetProperty("status").GetString() ?? "";
        }
        catch (Exception fault) when (fault is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw new FetchException("GitHub's answer is not a comparison of commits");
        }
    }

    // Only the environment names the host, so no declaration can send the token elsewhere.
    private Reply Get(string description, string resource, string accept)
    {
        if (!Uri.TryCreate($"{Store.Options.GitHubApi.TrimEnd('/')}/repos/{_owner}/{_name}/{resource}", UriKind.Absolute, out var address)
            || !(address.Scheme == "https" || (address.Scheme == "http" && address.IsLoopback)))
        {
            throw new FetchException("GITHUB_API_URL must be an https address");
        }

        var token = Store.Options.GitHubToken;
        if (token?.Any(character => character is <= ' ' or > '~') == true)
        {
            throw new FetchException("GITHUB_TOKEN holds a character that no token has");
        }

        return Store.Fetch(description, () => Http.Get(address, accept, token is null ? null : new AuthenticationHeaderValue("Bearer", token), Store.Options.Timeout));
    }
}
