using System.CommandLine;
using JokerC.Backend;
using JokerC.Backend.Libraries;
using JokerC.Backend.Signatures;
using JokerC.Cli.Running;
using JokerC.Frontend.Diagnostics;
using JokerC.Frontend.Evaluation;

namespace JokerC.Cli.Commands;

/// <summary><c>jokerc run FILE</c> and <c>jokerc FILE</c>: compiles, or takes the cached assembly, and runs it in this process.</summary>
internal sealed class RunCommand(string path, string[] arguments, bool interprets, bool optimizes, DependencyFlags dependencies, List<string> references)
{
    private const string Interpret = "--interpret";
    private const string NoOptimize = "--no-optimize";

    /// <summary>Null if the arguments are for another command, or need the full parser's help or complaint.</summary>
    public static RunCommand? TryParse(string[] arguments)
    {
        var isExplicit = arguments is ["run", ..];
        var (next, interprets, optimizes) = (isExplicit ? 1 : 0, false, true);
        var dependencies = new DependencyFlags();
        List<string> references = [];
        for (; next < arguments.Length
            && (arguments[next] is Interpret or NoOptimize || dependencies.TryTake(arguments, ref next) || ReferenceOption.TryTake(arguments, ref next, references)); next++)
        {
            interprets |= arguments[next] == Interpret;
            optimizes &= arguments[next] != NoOptimize;
        }

        return next < arguments.Length && !arguments[next].StartsWith('-') && (isExplicit || Array.IndexOf(CommandLine.CommandNames, arguments[next]) < 0)
            ? new RunCommand(arguments[next], arguments[(next + 1)..], interprets, optimizes, dependencies, references)
            : null;
    }

    /// <summary>For help and usage errors only: <see cref="TryParse"/> takes every correct use.</summary>
    public static Command Describe() => new("run", "Compile (cached) and run. Example: jokerc run report.joke orders.csv")
    {
        CommandLine.FileArgument<string>("The main file. All that follows it is the program's."),
        new Argument<string[]>("ARG") { Description = "The program's arguments.", Arity = ArgumentArity.ZeroOrMore },
        new Option<bool>(Interpret) { Description = "Run on the evaluator, form by form, without compiling." },
        new Option<bool>(NoOptimize) { Description = "Skip inlining, fusion and specialisation." },
        ReferenceOption.Option,
    };

    public int Execute()
    {
        dependencies.SetClasspath();
        if (interprets)
        {
            return RunOnEvaluator();
        }

        var cache = new RunCache(path, (optimizes ? "" : NoOptimize) + dependencies.CacheKey + string.Join('\n', references));
        return (cache.Find() ?? Compile(cache)) is { } image ? LoadedProgram.Run(image, arguments) : ProgramHost.Flush(1);
    }

    private int RunOnEvaluator()
    {
        var script = Script.Open(path, dependencies.Fetching);
        var sources = ReferencedSources.Over(script.Sources, references);
        return InterpretedProgram.Run(new Session(), script.Main.Path, arguments, sources, OptionalLibraries.Load, evaluator => evaluator.Load(script.Main));
    }

    private byte[]? Compile(RunCache cache)
    {
        var started = DateTime.UtcNow;
        var script = Script.Open(path, dependencies.Fetching);
        var result = script.Compile(new CompileOptions { Optimize = optimizes, References = references });
        Terminal.Show(result.Diagnostics, Severity.Warning);
        if (result.Assembly is { } assembly && !result.Source.DependsOnOutside)
        {
            cache.Store(assembly.Image, [script.Main.Path, .. references, .. script.Project.Consulted], started);
        }

        return result.Assembly?.Image;
    }
}
