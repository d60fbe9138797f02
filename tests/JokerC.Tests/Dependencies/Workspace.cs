using JokerC.Backend;
using JokerC.Cli;
using JokerC.Dependencies;
using JokerC.Tests.Support;

namespace JokerC.Tests.Dependencies;

/// <summary>A project with a home folder, a web server and git repositories of its own. Nothing in it can reach another host.</summary>
internal sealed class Workspace : IDisposable
{
    public Workspace()
    {
        var config = Folder.Write("gitconfig", $"""
            [user]
            name = Test
            email = test@example.invalid
            [init]
            defaultBranch = main
            [url "file://{Folder["repos"]}/"]
            insteadOf = https://github.com/
            insteadOf = https://git.invalid/
            insteadOf = git@git.invalid:
            insteadOf = ssh://git@git.invalid:2222/
            """);
        Variables = new()
        {
            ["HOME"] = Folder["home"],
            ["JOKERC_CACHE"] = Folder["run-cache"],
            ["GITHUB_API_URL"] = Server.Url,
            ["GITHUB_TOKEN"] = "",
            ["GIT_CONFIG_GLOBAL"] = config,
            ["GIT_CONFIG_NOSYSTEM"] = "1",
            ["GIT_ALLOW_PROTOCOL"] = "file:http",
            ["no_proxy"] = "127.0.0.1",
        };
    }

    public Scratch Folder { get; } = new();

    public LoopbackServer Server { get; } = new();

    public Dictionary<string, string> Variables { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>The waits between attempts, which take no time here.</summary>
    public List<TimeSpan> Pauses { get; } = [];

    public FetchOptions Options => new() { Variables = Variables, RetryDelay = TimeSpan.Zero, Pause = Pauses.Add, Warn = Warnings.Add };

    public string LockPath => Folder["app/jokerc.lock"];

    public string Lock => File.ReadAllText(LockPath);

    public string[] CachedFiles => Directory.Exists(Folder["home"]) ? Directory.GetFiles(Folder["home"], "*", SearchOption.AllDirectories) : [];

    /// <summary>The text of a library whose <c>v</c> is a string.</summary>
    public static string Library(string name, string value) => $"(ns {name}) (def v \"{value}\")";

    /// <summary>The text of a library whose <c>v</c> is that of another.</summary>
    public static string Relay(string name, string to) => $"(ns {name} (:require [{to}])) (def v {to}/v)";

    public void Write(string path, string text) => Folder.Write("app/" + path, text);

    /// <summary>Writes a main file that prints <c>lib.a/v</c>, taking <c>lib.*</c> from the source with these keys and values.</summary>
    public void Use(string source, string main = "main.joke") => Write(main, $"(ns-sources {{\"^lib[.]\" {{{source}}}}})\n(require 'lib.a)\n(print lib.a/v)");

    public CompileResult Compile(FetchOptions options = null, string main = "main.joke") => Script.Open(Folder["app/" + main], options ?? Options).Compile(new CompileOptions());

    /// <summary>Builds and runs the program, and gives its output.</summary>
    public string Run(FetchOptions options = null, string main = "main.joke")
    {
        var result = Compile(options, main);
        Assert.True(result.Assembly is not null, InProcess.Describe(result));
        return OutputOf(InProcess.Run(result.Assembly, [], ""));
    }

    public Outcome TryInterpret() => InProcess.Interpret(Script.Open(Folder["app/main.joke"], Options), [], "");

    public string Interpret() => OutputOf(TryInterpret());

    /// <summary>The first message of a build that must fail.</summary>
    public string Fail(FetchOptions options = null)
    {
        var result = Compile(options);
        Assert.Null(result.Assembly);
        Assert.DoesNotContain("JK9001", InProcess.Describe(result));
        return result.Diagnostics.All[0].Message;
    }

    public Outcome Jokerc(params string[] arguments) => Processes.Run(Processes.Jokerc, arguments, Folder["app"], environment: Variables);

    public void ClearCache() => Directory.Delete(Folder["home"], recursive: true);

    public string UrlOf(string repository) => $"git+file://{Folder["repos/" + repository]}";

    /// <summary>Commits files, given as path and text in turn; tags the commit, moving the tag if need be; and gives the commit.</summary>
    public string Commit(string repository, string tag, params string[] files)
    {
        foreach (var file in files.Chunk(2))
        {
            Folder.Write($"repos/{repository}/{file[0]}", file[1]);
        }

        Git(repository, "init", "--template=");
        Git(repository, "add", "--all");
        Git(repository, "commit", "--message", tag);
        Git(repository, "tag", "--force", "--message", tag, tag);
        return Git(repository, "rev-parse", "HEAD");
    }

    public string Git(string repository, params string[] arguments) => OutputOf(Processes.Run("git", arguments, Folder["repos/" + repository], environment: Variables)).Trim();

    public void Dispose()
    {
        Server.Dispose();
        Folder.Dispose();
    }

    private static string OutputOf(Outcome outcome)
    {
        Assert.True(outcome.Status == 0, outcome.Errors);
        return outcome.Output;
    }
}

/// <summary>Gives each test a workspace.</summary>
public abstract class WorkspaceTests : IDisposable
{
    internal Workspace Space { get; } = new();

    internal LoopbackServer Server => Space.Server;

    public void Dispose()
    {
        Space.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static void AssertMentions(string text, params string[] parts) => Array.ForEach(parts, part => Assert.True(text.Contains(part), $"No \"{part}\" in:\n{text}"));
}
