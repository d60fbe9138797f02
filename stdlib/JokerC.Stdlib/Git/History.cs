using JokerC.Runtime.Times;
using JokerC.Stdlib.Data;

namespace JokerC.Stdlib.Git;

/// <summary>Orders and filters commits for <c>log</c>. Git has none of Joker's orders, so it only supplies the commits.</summary>
internal static class History
{
    /// <summary>Of the commits that wait to be visited, the one of lowest rank is next; <paramref name="step"/> counts those visited.</summary>
    private delegate (long, long, long) Rank(Commit commit, int step, int parentIndex);

    public static Vector Log(GitRepository repository, Map options)
    {
        var given = new DataOptions(options);
        var rank = RankOf(options);
        var (since, until) = (TimeOf(options, "since"), TimeOf(options, "until"));
        var wanted = options.Get(Keyword.Intern("path-filter")) is { } filter ? Callable.From(filter) : null;
        string[] tips = given.Flag(Keyword.Intern("all")) ? AllTips(repository)
            : given.Text(Keyword.Intern("from")) is { } from ? [Commit.ReadAll(repository, repository.FullHash(from) + "\n")[0].Hash]
            : [repository.HashOf("HEAD") ?? throw repository.Failure("reference not found: HEAD")];

        string hashes = tips.Length == 0 ? "" : repository.Read(["rev-list", "--stdin"], Lines(tips));
        var commits = Arrange(tips, Commit.ReadAll(repository, hashes).ToDictionary(commit => commit.Hash), rank);
        commits.RemoveAll(commit => since?.CompareTo(commit.Committer.When) > 0 || until?.CompareTo(commit.Committer.When) < 0);
        if (wanted is not null)
        {
            var changing = Changing(repository, commits, wanted);
            commits.RemoveAll(commit => !changing.Contains(commit.Hash));
        }

        return Vector.Of([.. commits.Select(commit => commit.ToMap())]);
    }

    private static string Lines(IEnumerable<string> hashes) => string.Concat(hashes.Select(hash => hash + "\n"));

    private static Time? TimeOf(Map options, string name) =>
        options.Get(Keyword.Intern(name)) is { } value ? value as Time ?? throw DataOptions.Wrong(Keyword.Intern(name), "a Time", value) : null;

    private static Rank RankOf(Map options) => options.Get(Keyword.Intern("order")) switch
    {
        null or Keyword { FullName: "default" or "dfs" } => (_, step, parent) => (0, -step, parent),
        Keyword { FullName: "dfs-post" } => (_, step, parent) => (0, -step, -parent),
        Keyword { FullName: "bsf" } => (_, step, parent) => (0, step, parent),
        Keyword { FullName: "committer-time" } => (commit, step, parent) => (-commit.Committer.When.UnixSeconds, step, parent),
        var other => throw DataOptions.Wrong(Keyword.Intern("order"), ":default, :dfs, :dfs-post, :bsf or :committer-time", other),
    };

    private static string[] AllTips(GitRepository repository)
    {
        string[] others = repository.Read(["rev-list", "--no-walk=unsorted", "--glob=refs/*"]).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return repository.HashOf("HEAD") is { } head ? [head, .. others] : others;
    }

    /// <summary>The first tip's history, with what each later tip adds placed before the commit where it joins.</summary>
    private static List<Commit> Arrange(string[] tips, Dictionary<string, Commit> commits, Rank rank)
    {
        LinkedList<Commit> arranged = [];
        Dictionary<string, LinkedListNode<Commit>> placed = [];
        foreach (string tip in tips)
        {
            var walked = Walk(commits[tip], commits, rank, stopsAt: placed.ContainsKey);
            var joint = walked.Find(commit => placed.ContainsKey(commit.Hash));
            foreach (var commit in walked.Where(commit => !placed.ContainsKey(commit.Hash)))
            {
                placed[commit.Hash] = joint is null ? arranged.AddLast(commit) : arranged.AddBefore(placed[joint.Hash], commit);
            }
        }

        return [.. arranged];
    }

    private static List<Commit> Walk(Commit tip, Dictionary<string, Commit> commits, Rank rank, Func<string, bool> stopsAt)
    {
        List<Commit> walked = [];
        HashSet<string> seen = [];
        PriorityQueue<Commit, (long, long, long)> waiting = new();
        waiting.Enqueue(tip, default);
        while (waiting.TryDequeue(out var commit, out _))
        {
            if (!seen.Add(commit.Hash))
            {
                continue;
            }

            walked.Add(commit);
            for (int i = 0; i < commit.Parents.Length && !stopsAt(commit.Hash); i++)
            {
                // A shallow clone lacks the parents of its oldest commits.
                if (commits.TryGetValue(commit.Parents[i], out var parent))
                {
                    waiting.Enqueue(parent, rank(parent, walked.Count, i));
                }
            }
        }

        return walked;
    }

    /// <summary>The hashes of the commits in which a wanted path differs from every parent.</summary>
    private static HashSet<string> Changing(GitRepository repository, List<Commit> commits, Callable wanted)
    {
        string[] fields = repository
            .Read(["diff-tree", "--stdin", "-r", "--root", "-c", "--raw", "--no-renames", "-z"], Lines(commits.Select(commit => commit.Hash)))
            .Split('\0');
        HashSet<string> changing = [];
        string hash = "";

        // A commit's hash comes first, then for each change its modes, after a colon, and its path.
        for (int i = 0; i < fields.Length; i++)
        {
            if (!fields[i].StartsWith(':'))
            {
                hash = fields[i];
            }
            else if (fields[++i] is var path && !changing.Contains(hash) && Boxes.IsTruthy(wanted.Invoke(path)))
            {
                changing.Add(hash);
            }
        }

        return changing;
    }
}
