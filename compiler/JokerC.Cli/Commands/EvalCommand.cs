using System.CommandLine;
using JokerC.Frontend.Diagnostics;
using JokerC.Frontend.Sources;

namespace JokerC.Cli.Commands;

/// <summary><c>jokerc eval EXPR</c> and <c>jokerc -e EXPR</c>: prints the value of each form, unless it is nil.</summary>
internal static class EvalCommand
{
    public static Command Describe() => RunOptions.AddTo(
        new Command("eval", "Evaluate forms and print each value but nil. Example: jokerc eval '(+ 1 2)'")
        {
            new Argument<string>("EXPR") { Description = "One or more forms." },
            RunCommand.ProgramArguments(),
        },
        compiles: false);

    public static int Execute(string code, string[] arguments, RunOptions options)
    {
        var script = Script.FromText("<expr>", code, options.Dependencies.Fetching);
        return options.Evaluate(script, arguments, evaluator =>
        {
            evaluator.GivesHelp = true;
            var reader = new SourceReader(script.Main);
            try
            {
                while (reader.Read() is { } form)
                {
                    if (evaluator.Eval(form) is { } value)
                    {
                        StandardStreams.CurrentOut.WriteLine(Printer.Readable(value));
                    }
                }
            }
            catch (FormException faulty)
            {
                Terminal.ReportUncaught(faulty);
                Session.Current.Exit(1);
            }
        });
    }
}
