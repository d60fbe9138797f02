using System.CommandLine;
using JokerC.Backend;
using JokerC.Backend.Packaging;

namespace JokerC.Cli.Commands;

internal static class BuildCommand
{
    private static readonly Argument<string> Source = CommandLine.FileArgument<string>("The main file.");
    private static readonly Option<string> Output = new("--output", "-o") { Description = "Where to write it. Default: the file's name without its extension." };
    private static readonly Option<bool> Native = new("--native") { Description = "Compile to machine code that needs no .NET." };
    private static readonly Option<string> Emit = new Option<string>("--emit") { Description = "Print the typed IR, and write nothing." }.AcceptOnlyFromAmong("ir");
    private static readonly Option<bool> NoEval = new("--no-eval") { Description = "Fail if the program would need the evaluator." };
    private static readonly Option<bool> NoOptimize = new("--no-optimize") { Description = "Skip inlining, fusion and specialisation." };

    public static Command Create()
    {
        var command = new Command("build", "Make one executable file. Example: jokerc build report.joke -o report --native")
        {
            Source, Output, Native, Emit, NoEval, NoOptimize,
        };
        DependencyOptions.AddTo(command);
        command.SetAction(Execute);
        return command;
    }

    private static int Execute(ParseResult parsed)
    {
        var script = Script.Open(parsed.GetRequiredValue(Source), DependencyOptions.Apply(parsed));
        var result = script.Compile(new CompileOptions
        {
            Goal = parsed.GetValue(Emit) is null ? CompileGoal.Assembly : CompileGoal.Ir,
            AllowEval = !parsed.GetValue(NoEval),
            Optimize = !parsed.GetValue(NoOptimize),
        });
        StandardStreams.FlushAll();
        Terminal.Show(result.Diagnostics);
        if (result.Diagnostics.HasErrors)
        {
            return 1;
        }

        if (result.Ir is { } ir)
        {
            StandardStreams.Output.Write(ir);
            return ProgramHost.Flush(0);
        }

        var output = parsed.GetValue(Output) ?? DefaultOutput(script.Main.Path);
        if (result.Source.Units.Exists(unit => unit.File.Path == Path.GetFullPath(output)))
        {
            throw new CommandException($"{output} is a source file of this program; name another output with -o", CommandLine.WrongUsage);
        }

        if (parsed.GetValue(Native))
        {
            Terminal.Progress("Compiling to machine code...");
            NativeExecutable.Write(result.Assembly!, output).ForEach(Terminal.WriteLine);
        }
        else
        {
            BundledExecutable.Write(result.Assembly!, output);
        }

        return 0;
    }

    // A script with no extension would otherwise be its own output.
    private static string DefaultOutput(string source) =>
        Path.GetFileNameWithoutExtension(source) + (OperatingSystem.IsWindows() ? ".exe" : Path.HasExtension(source) ? "" : ".out");
}
