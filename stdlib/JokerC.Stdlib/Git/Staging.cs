using JokerC.Runtime.Times;
using JokerC.Stdlib.Os;
using JokerC.Stdlib.Paths;

namespace JokerC.Stdlib.Git;

/// <summary>Changes the index and makes commits, with the commands that neither tidy a message nor sign it.</summary>
internal static class Staging
{
    public static string Add(GitRepository repository, string path)
    {
        path = PathText.Clean(path);
        var file = FileSystem.Current.Probe(PathText.IsAbsolute(path) ? path : PathText.Join(repository.Root, path), followLinks: false);
        if (file is { IsDirectory: true })
        {
            repository.Write(["add", "--all", "--", path]);
            return GitRepository.NoHash;
        }

        // A deleted file has a hash only before it is staged. A file that is named outright is added even if it is ignored.
        string? deleted = file is null ? StagedHash(repository, path) : null;
        repository.Write(["add", "--force", "--", path]);
        return deleted ?? StagedHash(repository, path);
    }

    public static string Commit(GitRepository repository, string message, bool stagesAll, bool mayBeEmpty)
    {
        var config = GitConfig.Read(repository);
        var now = Time.Now;
        Signature? Person(string section) => (config[section + ".name"], config[section + ".email"]) is ([_, ..] name, [_, ..] email) ? new(name, email, now) : null;
        var author = Person("author") ?? Person("user") ?? throw repository.Failure("author field is required: set user.name and user.email with git config");
        if (stagesAll)
        {
            repository.Write(["add", "--update"]);
        }

        string tree = repository.Write(["write-tree"]).TrimEnd();
        string? parent = repository.HashOf("HEAD");
        if (!mayBeEmpty && (parent is null ? repository.Read(["ls-tree", tree]).Length == 0 : repository.Resolve(parent + "^{tree}") == tree))
        {
            throw repository.Failure("cannot create empty commit: clean working tree");
        }

        string parentLine = parent is null ? "" : $"parent {parent}\n";
        string text = $"tree {tree}\n{parentLine}author {author.Encode()}\ncommitter {(Person("committer") ?? author).Encode()}\n\n{message}";
        string hash = repository.Write(["hash-object", "-t", "commit", "-w", "--stdin"], text).TrimEnd();

        // Naming the parent makes this fail, rather than lose a commit that another process has just made.
        repository.Write(["update-ref", "-m", "commit", "HEAD", hash, parent ?? ""]);
        return hash;
    }

    private static string StagedHash(GitRepository repository, string path) =>
        repository.Write(["ls-files", "--stage", "--", path]).Split('\n') is [var only, ""] ? only.Split(' ')[1] : GitRepository.NoHash;
}
