using System.CommandLine;
using JokerC.Backend;
using JokerC.Frontend.Diagnostics;

namespace JokerC.Cli.Commands;

internal static class CheckCommand
{
    private static readonly Argument<string[]> Files = CommandLine.FileArgument<string[]>("The main files to check.");

    private static readonly Option<string> Format = new Option<string>("--format") { Description = "json prints one array on standard output, for editors. Default: text." }
        .AcceptOnlyFromAmong("text", "json");

    public static Command Create()
    {
        Files.Arity = ArgumentArity.OneOrMore;
        var command = new Command("check", "Report errors and warnings, and write nothing. Example: jokerc check *.joke") { Files, Format, ReferenceOption.Option };
        DependencyOptions.AddTo(command);
        command.SetAction(Execute);
        return command;
    }

    private static int Execute(ParseResult parsed)
    {
        var isJson = parsed.GetValue(Format) == "json";
        if (isJson)
        {
            // What a macro prints must not end up among the JSON.
            StandardStreams.Out.Set(StandardStreams.Err.Value);
        }

        var options = new CompileOptions { Goal = CompileGoal.Diagnostics, Optimize = false, References = ReferenceOption.From(parsed) };
        var status = 0;
        List<Diagnostic> all = [];
        foreach (var path in parsed.GetRequiredValue(Files))
        {
            DiagnosticBag diagnostics;
            try
            {
                diagnostics = Script.Open(path, DependencyOptions.Apply(parsed)).Compile(options).Diagnostics;
            }
            catch (CommandException unreadable)
            {
                status = Terminal.ReportFailure(unreadable);
                continue;
            }

            status |= diagnostics.HasErrors ? 1 : 0;
            all.AddRange(diagnostics.All);
            if (!isJson)
            {
                Terminal.Show(diagnostics);
            }
        }

        if (isJson)
        {
            StandardStreams.Output.WriteLine(DiagnosticJson.Format(all));
        }

        return ProgramHost.Flush(status);
    }
}
