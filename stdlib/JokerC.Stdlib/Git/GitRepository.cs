using JokerC.Stdlib.Os;
using JokerC.Stdlib.Os.Processes;
using JokerC.Stdlib.Paths;

namespace JokerC.Stdlib.Git;

/// <summary>A repository as a Joker value, and the way to run git on it.</summary>
internal sealed class GitRepository(string root, bool isBare) : ITyped
{
    public const string NoHash = "0000000000000000000000000000000000000000";

    private const int WrongUsage = 129;

    private static readonly string[] CommonOptions = ["--no-replace-objects", "--literal-pathspecs", "-c", "core.hooksPath=/dev/null", "-c", "core.fsmonitor=false"];

    // A script that runs as a hook inherits variables that point at the hook's repository.
    private static readonly (string Name, string? Value)[] Variables =
    [
        ("GIT_DIR", null), ("GIT_WORK_TREE", null), ("GIT_COMMON_DIR", null), ("GIT_INDEX_FILE", null), ("GIT_NAMESPACE", null), ("GIT_CONFIG", null),
        ("GIT_OBJECT_DIRECTORY", null), ("GIT_ALTERNATE_OBJECT_DIRECTORIES", null), ("GIT_QUARANTINE_PATH", null),
        ("GIT_GLOB_PATHSPECS", null), ("GIT_NOGLOB_PATHSPECS", null), ("GIT_ICASE_PATHSPECS", null),

        // Else a partial clone would fetch what it lacks.
        ("GIT_ALLOW_PROTOCOL", "none"),
    ];

    private readonly Lock _changing = new();

    public string TypeName => "GitRepo";

    public string Root => root;

    public static GitRepository Open(string path)
    {
        static bool Has(string folder, string name) => FileSystem.Current.Probe(PathText.Join(folder, name), followLinks: true) is not null;
        string root = FileSystem.Current.Absolute(path);
        bool isBare = !Has(root, ".git");
        if (isBare && !Has(root, "HEAD"))
        {
            throw Errors.Eval($"{path}: repository does not exist");
        }

        var repository = new GitRepository(root, isBare);
        repository.Read(["rev-parse", "--git-dir"]);
        return repository;
    }

    /// <summary>The output of a command that changes nothing.</summary>
    public string Read(string[] arguments, string input = "") => OutputOf(Query(arguments, input));

    /// <summary>The output of a command that writes. Git finds the repository itself, so it refuses another user's, whose filters would run.</summary>
    public string Write(string[] arguments, string input = "") => OutputOf(Run(arguments, input));

    /// <summary>Runs one change at a time: other go blocks run while git does, and would fail on its lock files.</summary>
    public string Changing(Func<string> change)
    {
        if (isBare)
        {
            throw Failure("worktree not available in a bare repository");
        }

        if (!_changing.TryEnter())
        {
            using var waiting = Scheduler.Waiting();
            _changing.Enter();
        }

        try
        {
            return change();
        }
        finally
        {
            _changing.Exit();
        }
    }

    /// <summary>What a symbolic reference points to; null for any other name.</summary>
    public string? TargetOf(string name, bool toTheEnd)
    {
        var reply = Query(["symbolic-ref", "--quiet", .. toTheEnd ? (string[])[] : ["--no-recurse"], "--", name]);

        // Before 2.39, git can only go to the end.
        return reply.Status == WrongUsage && !toTheEnd ? TargetOf(name, toTheEnd: true) : reply.Line;
    }

    /// <summary>The hash under a full name, such as refs/heads/main or ORIG_HEAD.</summary>
    public string? HashOf(string name) =>
        name.StartsWith("refs/", StringComparison.Ordinal) ? Query(["show-ref", "--verify", "--hash", name]).Line
        : name.EndsWith("HEAD", StringComparison.Ordinal) && name.All(letter => char.IsAsciiLetterUpper(letter) || letter == '_') ? Resolve(name)
        : null;

    public string? Resolve(string revision) =>
        !revision.StartsWith('-') && Query(["rev-parse", "--verify", "--quiet", revision]).Line is { } hash && IsHash(hash) ? hash : null;

    public string TypeOf(string hash) => Query(["cat-file", "-t", FullHash(hash)]).Line ?? throw Failure($"object not found: {hash}");

    /// <summary>Keeps git from taking the text for a revision or an option.</summary>
    public string FullHash(string text) => IsHash(text) ? text : throw Failure($"object not found: {Printer.Readable(text)} is not a full hash");

    public JokerException Failure(string reason) => Errors.Eval($"{root}: {reason}");

    private static bool IsHash(string text) => text.Length is 40 or 64 && text.All(char.IsAsciiHexDigit);

    private string OutputOf(Reply reply) => reply.Status == 0 ? reply.Output : throw Failure(reply.Complaint);

    private Reply Query(string[] arguments, string input = "") => Run(["--git-dir=" + (isBare ? root : PathText.Join(root, ".git")), .. arguments], input);

    private Reply Run(string[] arguments, string input)
    {
        using BufferValue output = new(), errors = new();
        var (status, failure) = Child.Start(new Command("git", [.. CommonOptions, .. arguments])
        {
            Directory = root,
            Variables = Variables,
            Input = input.Length == 0 ? null : new InputReader(input),
            Output = output.Writer,
            Error = errors.Writer,
        }).Wait();
        return new Reply(status, output.ToString(), errors.ToString().Trim() is { Length: > 0 } said ? said : $"git failed: {failure}");
    }

    private sealed record Reply(int Status, string Output, string Complaint)
    {
        public string? Line => Status == 0 ? Output.TrimEnd('\n') : null;
    }
}
