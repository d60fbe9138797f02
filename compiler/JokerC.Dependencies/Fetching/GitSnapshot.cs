using System.Globalization;
using System.Text;

namespace JokerC.Dependencies.Fetching;

/// <summary>One commit, read from git's objects. Nothing is checked out, so no hook or filter runs and no link reaches the disk.</summary>
/// <param name="History">The commit and its ancestors, one a line.</param>
internal sealed record GitSnapshot(string Commit, string History, Dictionary<string, byte[]> Files)
{
    private const string LinkMode = "120000";

    public static GitSnapshot Fetch(Git git, GitAddress address, string revision)
    {
        git.Run(["init", "--bare", "--quiet", "--template="]);
        var commit = FetchCommit(git, address, revision) ?? throw new FetchException($"{address.Shown} has no tag, branch or commit {revision}");
        return new GitSnapshot(commit, Text(git.Run(["rev-list", commit, "--"])), ReadFiles(git, commit));
    }

    private static string Text(byte[] output) => Encoding.UTF8.GetString(output);

    private static string? FetchCommit(Git git, GitAddress address, string revision)
    {
        // Without --update-shallow, git takes no ref from a repository whose own history is cut off.
        string[] fetch = ["fetch", "--progress", "--no-tags", "--no-recurse-submodules", "--update-shallow", "--", address.ForGit];
        string? CommitOf(string name) =>
            git.Try(["rev-parse", "--verify", "--quiet", name + "^{commit}"]) is { Succeeded: true } found ? Text(found.Output).Trim() : null;

        var direct = git.Try([.. fetch, revision]);
        if (direct.Succeeded)
        {
            var commit = CommitOf("FETCH_HEAD");
            return GitAddress.IsCommit(revision) && commit != revision ? null : commit;
        }

        if (!direct.IsTransient && GitAddress.LooksLikeCommit(revision))
        {
            // No server knows a commit by its first digits, and some give none by name.
            git.Run([.. fetch, "+refs/heads/*:refs/heads/*", "+refs/tags/*:refs/tags/*"]);
            return CommitOf(revision);
        }

        return direct.Says("couldn't find remote ref") ? null : throw direct.AsFault();
    }

    private static Dictionary<string, byte[]> ReadFiles(Git git, string commit)
    {
        // Each entry is "mode type object<TAB>path". A tree can be made to hold any name, ".." too.
        var entries = Text(git.Run(["ls-tree", "-r", "-z", commit])).Split('\0', StringSplitOptions.RemoveEmptyEntries)
            .Select(entry => entry.Split('\t', 2))
            .Select(halves => (Fields: halves[0].Split(' '), Path: halves[1]))
            .Where(entry => entry.Fields[1] == "blob" && RelativePaths.Resolve("", entry.Path) == entry.Path)
            .Where(entry => !entry.Path.Split('/').Contains(".git", StringComparer.OrdinalIgnoreCase))
            .ToList();
        ReadOnlySpan<byte> blobs = git.Run(["cat-file", "--batch"], string.Concat(entries.Select(entry => entry.Fields[2] + "\n")));

        Dictionary<string, byte[]> files = [], links = [];
        foreach (var (fields, path) in entries)
        {
            // Each answer is "object type size<LF>content<LF>".
            var start = blobs.IndexOf((byte)'\n') + 1;
            var header = blobs[..(start - 1)];
            var size = int.Parse(header[(header.LastIndexOf((byte)' ') + 1)..], CultureInfo.InvariantCulture);
            (fields[0] == LinkMode ? links : files)[path] = blobs.Slice(start, size).ToArray();
            blobs = blobs[(start + size + 1)..];
        }

        return RepositoryLinks.Follow(files, links);
    }
}
