using System.CommandLine;
using JokerC.Backend;

namespace JokerC.Cli.Commands;

internal static class CheckCommand
{
    private static readonly Argument<string[]> Files = CommandLine.FileArgument<string[]>("The main files to check.");

    public static Command Create()
    {
        Files.Arity = ArgumentArity.OneOrMore;
        var command = new Command("check", "Report errors and warnings, and write nothing. Example: jokerc check *.joke") { Files, ReferenceOption.Option };
        DependencyOptions.AddTo(command);
        command.SetAction(Execute);
        return command;
    }

    private static int Execute(ParseResult parsed)
    {
        var status = 0;
        foreach (var path in parsed.GetRequiredValue(Files))
        {
            var options = new CompileOptions { Goal = CompileGoal.Diagnostics, Optimize = false, References = ReferenceOption.From(parsed) };
            var diagnostics = Script.Open(path, DependencyOptions.Apply(parsed)).Compile(options).Diagnostics;
            Terminal.Show(diagnostics);
            status |= diagnostics.HasErrors ? 1 : 0;
        }

        return ProgramHost.Flush(status);
    }
}
