using JokerC.Backend;
using JokerC.Dependencies;
using JokerC.Dependencies.Locking;
using JokerC.Frontend.Sources;

namespace JokerC.Cli;

/// <summary>A main file, with the means to find what it requires.</summary>
internal sealed class Script
{
    private Script(SourceFile main, string root, FetchOptions? fetching, string? home = null)
    {
        Main = main;
        Project = new Project(main, root, fetching ?? new FetchOptions()) { Home = home ?? main.Path };
    }

    public SourceFile Main { get; }

    public Project Project { get; }

    /// <summary>What the evaluator asks for libraries.</summary>
    public ISourceProvider Sources => Project.ForEvaluator;

    /// <summary>What it leaves unused may be needed by the rest of its project, and so stays pinned.</summary>
    private bool IsPartial { get; init; }

    public static Script Open(string path, FetchOptions? fetching = null)
    {
        var given = Path.GetFullPath(Existing(path));
        var home = HomeOf(given);
        var main = new SourceFile(given, Path.GetFileName(home), SourceFile.Decode(File.ReadAllBytes(given)));
        return new Script(main, Path.GetDirectoryName(home)!, fetching, home);
    }

    public static string Existing(string path) =>
        File.Exists(path) ? path : throw new CommandException($"cannot read {path}: {(Directory.Exists(path) ? "it is a folder" : "no such file")}");

    /// <summary>A script that is in no file. It finds libraries from the working folder.</summary>
    public static Script FromText(string name, string text, FetchOptions? fetching = null) => new(new SourceFile(name, name, text), Environment.CurrentDirectory, fetching);

    /// <summary>Like <see cref="FromText"/>, and it prints the value of each form.</summary>
    public static Script FromExpression(string name, string text, FetchOptions fetching) =>
        new(new SourceFile(name, name, text) { PrintsValues = true }, Environment.CurrentDirectory, fetching);

    /// <summary>A made-up script that loads some of a project's files. The lock file knows it as ".", the project's folder.</summary>
    public static Script ForPartOf(string project, string name, string text, FetchOptions fetching) =>
        new(new SourceFile(Path.Combine(project, "."), name, text), project, fetching) { IsPartial = true };

    public CompileResult Compile(CompileOptions options)
    {
        var result = Project.Resolve(sources => Compiler.Compile(Main, sources, options));
        if (!result.Diagnostics.HasErrors && options.Goal is not (CompileGoal.Diagnostics or CompileGoal.Ir))
        {
            Project.SaveLock(isComplete: !IsPartial);
        }

        return result;
    }

    /// <summary>A link belongs to its target's project, unless only its own folder has a project's files.</summary>
    private static string HomeOf(string path)
    {
        static bool IsInProject(string file) =>
            Array.Exists([DepsFile.Name, LockFile.Name], name => File.Exists(Path.Combine(Path.GetDirectoryName(file)!, name)));

        return SymbolicLinks.TargetOf(path) is { } target && (IsInProject(target) || !IsInProject(path)) ? target : path;
    }
}
