using System.CommandLine;
using JokerC.Backend.Signatures;
using JokerC.Dependencies;
using JokerC.Frontend.Compilation;
using JokerC.Frontend.Diagnostics;

namespace JokerC.Cli.Commands;

/// <summary><c>jokerc deps</c>: works out a program's dependencies without building it.</summary>
internal static class DepsCommand
{
    private const string DefaultFile = "main.joke";

    public static Command Create() => new("deps", "Show, fetch or update dependencies. Example: jokerc deps tree report.joke")
    {
        Subcommand("tree", "Print where each library comes from, and who asked for it.", project => StandardStreams.Output.Write(project.DescribeTree())),
        Subcommand("fetch", "Fill the cache and write jokerc.lock, so that a later build can be --offline.", project => project.SaveLock()),
        Subcommand("update", "Follow moved tags and branches, download files again, and rewrite jokerc.lock.", ReportUpdate, updates: true),
    };

    private static void ReportUpdate(Project project)
    {
        var changes = project.SaveLock();
        StandardStreams.Output.Write(changes.Count == 0 ? "Nothing changed.\n" : string.Join('\n', changes) + "\n");
    }

    private static Command Subcommand(string name, string description, Action<Project> finish, bool updates = false)
    {
        var file = CommandLine.FileArgument<string>("The main file.");
        file.DefaultValueFactory = _ => DefaultFile;
        var command = DependencyOptions.AddTo(new Command(name, description) { file });
        command.SetAction(parsed => Execute(parsed.GetRequiredValue(file), DependencyOptions.Apply(parsed) with { Updates = updates }, finish));
        return command;
    }

    private static int Execute(string path, FetchOptions options, Action<Project> finish)
    {
        if (options.Updates && (options.IsLocked || options.IsOffline))
        {
            throw new CommandException("deps update fetches and changes the lock, so it takes neither --locked nor --offline", CommandLine.WrongUsage);
        }

        var script = Script.Open(path, options);
        var diagnostics = script.Project.Resolve(sources => ToolSession.Run(OptionalLibraries.Load, () => ProgramAnalyzer.Analyze(script.Main, sources))).Diagnostics;
        Terminal.Show(diagnostics, Severity.Warning);
        if (!diagnostics.HasErrors)
        {
            finish(script.Project);
        }

        return ProgramHost.Flush(diagnostics.HasErrors ? 1 : 0);
    }
}
