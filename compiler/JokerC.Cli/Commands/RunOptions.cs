using System.CommandLine;
using JokerC.Backend.Libraries;
using JokerC.Backend.Signatures;
using JokerC.Frontend.Evaluation;

namespace JokerC.Cli.Commands;

/// <summary>The options that come before a script or an expression.</summary>
internal sealed class RunOptions
{
    public const string CompileName = "--compile";

    private const string InterpretName = "--interpret";
    private const string NoOptimizeName = "--no-optimize";

    public bool Interprets { get; private set; }

    public bool CompilesAtOnce { get; private set; }

    public bool Optimizes { get; private set; } = true;

    public DependencyFlags Dependencies { get; } = new();

    public List<string> References { get; } = [];

    /// <summary>What a cached compilation must have in common with this one.</summary>
    public string CacheKey => (Optimizes ? "" : NoOptimizeName) + Dependencies.CacheKey + string.Join('\n', References);

    /// <summary>Lists the options in a command's help.</summary>
    public static Command AddTo(Command command, bool compiles)
    {
        if (compiles)
        {
            command.Add(new Option<bool>(InterpretName) { Description = "Run on the evaluator, form by form, without compiling." });
            command.Add(new Option<bool>(CompileName) { Description = "Compile an expression at once, as a script always is." });
            command.Add(new Option<bool>(NoOptimizeName) { Description = "Skip inlining, fusion and specialisation." });
        }

        command.Add(ReferenceOption.Option);
        return DependencyOptions.AddTo(command);
    }

    /// <summary>Takes the options from <paramref name="next"/> on, and gives the words after them.</summary>
    public string[] Take(string[] arguments, int next)
    {
        for (; next < arguments.Length; next++)
        {
            if (arguments[next] == InterpretName)
            {
                Interprets = true;
            }
            else if (arguments[next] == CompileName)
            {
                CompilesAtOnce = true;
            }
            else if (arguments[next] == NoOptimizeName)
            {
                Optimizes = false;
            }
            else if (!Dependencies.TryTake(arguments, ref next) && !ReferenceOption.TryTake(arguments, ref next, References))
            {
                break;
            }
        }

        return arguments[next..];
    }

    /// <summary>Runs <paramref name="program"/> on an evaluator that finds libraries as the script would.</summary>
    public int Evaluate(Script script, string[] arguments, Action<Evaluator> program)
    {
        Dependencies.SetClasspath();
        return InterpretedProgram.Run(new Session(), script.Main.Path, arguments, ReferencedSources.Over(script.Sources, References), OptionalLibraries.Load, program);
    }
}
