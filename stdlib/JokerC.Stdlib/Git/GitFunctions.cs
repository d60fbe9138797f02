using JokerC.Stdlib.Data;

namespace JokerC.Stdlib.Git;

/// <summary>The functions of joker.git.</summary>
[Library("joker.git", Effect = true, Doc = "Reading a Git repository and committing to it, through the git on PATH. Hashes are hexadecimal strings.")]
internal static class GitFunctions
{
    [Function("open", Doc = "The repository at path, which is the root of a work tree or a bare repository. Parent folders are not searched.")]
    public static GitRepository Open(string path) => GitRepository.Open(path);

    [Function("config", Doc = """
        The settings in the repository's own config file, with "" for those that are unset: :bare?, :worktree, :comment-char,
          :repository-format-version and :default-branch; :user, :author and :committer, each with :name and :email; and,
          as maps by name, :remotes (:name :urls :mirror?), :submodules (:name :path :url :branch), :branches (:name :remote
          :merge :rebase :description) and :urls (:name :instead-of).
        """)]
    public static Map Config(GitRepository repo) => GitConfig.Read(repo, "--local").ToMap();

    [Function("ref", Doc = """
        The reference with a full name, such as "HEAD" or "refs/tags/v1", as a map of :type (:hash or :symbolic), :name,
          :target and :hash. If resolved is true, gives the reference that a symbolic one leads to.
        """)]
    public static Map Ref(GitRepository repo, string name, bool resolved)
    {
        string? target = repo.TargetOf(name, toTheEnd: resolved);
        if (target is not null && !resolved)
        {
            return Fields.Of(("type", Keyword.Intern("symbolic")), ("name", name), ("target", target), ("hash", GitRepository.NoHash));
        }

        string hash = repo.HashOf(target ?? name) ?? throw repo.Failure($"reference not found: {target ?? name}");
        return Fields.Of(("type", Keyword.Intern("hash")), ("name", target ?? name), ("target", ""), ("hash", hash));
    }

    [Function("head", Doc = "The reference that HEAD leads to, as ref gives it. Throws if there is no commit yet.")]
    public static Map Head(GitRepository repo) => Ref(repo, "HEAD", resolved: true);

    [Function("resolve-revision", Doc = "The hash of the commit that a revision names: a branch, a tag, a short hash, \"HEAD~2\" and so on.")]
    public static string ResolveRevision(GitRepository repo, string revision) =>
        repo.Resolve(revision + "^{commit}") ?? throw repo.Failure($"reference not found: {revision}");

    [Function("object", Doc = "The :id and :type (:commit, :tree, :blob or :tag) of the object with a full hash.")]
    public static Map Describe(GitRepository repo, string hash) =>
        Fields.Of(("id", hash.ToLowerInvariant()), ("type", Keyword.Intern(repo.TypeOf(hash))));

    [Function("commit", Doc = """
        The commit with a full hash, as a map of :hash, :author and :committer (each with :name, :email and :when),
          :pgp-signature, :message, :tree-hash and :parent-hashes.
        """)]
    public static Map FindCommit(GitRepository repo, string hash) => Commit.ReadAll(repo, repo.FullHash(hash) + "\n")[0].ToMap();

    [Function("log", Doc = """
        A vector of the commits that lead to HEAD, as commit gives them. Options: :from (a full hash to start at), :all (start
          at every reference), :order (:default, :dfs, :dfs-post, :bsf or :committer-time), :path-filter (keeps the commits that
          change a path for which this function is true), and :since and :until (commit times, inclusive).
        """)]
    public static Vector Log(GitRepository repo, object? opts) => Log(repo, OptionMap.Of(opts));

    public static Vector Log(GitRepository repo, Map opts) => History.Log(repo, opts);

    [Function("add-path", Doc = """
        Stages a file, its deletion, or all the changes in a folder; path starts at the root of the work tree.
          Gives the hash of the file's content, or zeros for a folder.
        """)]
    public static string AddPath(GitRepository repo, string path) => repo.Changing(() => Staging.Add(repo, path));

    [Function("add-commit", Doc = """
        Commits what is staged, with exactly the message msg, and gives the hash. No hooks run. Options: :all first stages the
          changes to tracked files; :allow-empty-commits permits a commit that changes nothing.
        """)]
    public static string AddCommit(GitRepository repo, string msg, object? opts) => AddCommit(repo, msg, OptionMap.Of(opts));

    public static string AddCommit(GitRepository repo, string msg, Map opts)
    {
        var given = new DataOptions(opts);
        return repo.Changing(() => Staging.Commit(repo, msg, given.Flag(Keyword.Intern("all")), given.Flag(Keyword.Intern("allow-empty-commits"))));
    }
}
