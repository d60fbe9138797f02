using System.CommandLine;
using JokerC.Cli.Interactive;

namespace JokerC.Cli.Commands;

/// <summary><c>jokerc repl</c>.</summary>
internal static class ReplCommand
{
    public static Command Describe()
    {
        var command = new Command("repl", "Evaluate forms at a prompt. Arguments after -- become *command-line-args*. Example: jokerc repl --classpath src");
        return RunOptions.AddTo(command, compiles: false);
    }

    public static int Execute(string[] arguments, RunOptions options)
    {
        var script = Script.FromText(Repl.SourceName, "", options.Dependencies.Fetching);
        return options.Evaluate(script, arguments, evaluator =>
        {
            if (Terminal.HasKeyboard)
            {
                StandardStreams.Output.WriteLine($"JokerC {CommandLine.Version}. (doc NAME) explains a name, and Ctrl-D leaves.");
            }

            IEntrySource entries = LineEditor.IsUsable ? new LineEditor() : new PlainEntries(showsPrompts: Terminal.HasKeyboard);
            new Repl(evaluator, script.Project).Run(entries);
        });
    }
}
