using System.CommandLine;

namespace JokerC.Cli.Commands;

/// <summary>The commands and their help.</summary>
internal static class CommandLine
{
    public const int WrongUsage = 2;

    public static readonly string[] CommandNames = ["build", "run", "check", "test", "deps", MSBuildCommand.Name];

    public static int Execute(string[] arguments)
    {
        var root = new RootCommand("Compiles Joker scripts to executables. `jokerc FILE [ARG...]` runs one.")
        {
            BuildCommand.Create(),
            DependencyOptions.AddTo(RunCommand.Describe()),
            CheckCommand.Create(),
            TestCommand.Create(),
            DepsCommand.Create(),
            MSBuildCommand.Create(),
        };
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            throw new CommandException($"{parsed.Errors[0].Message} See `jokerc --help`.", WrongUsage);
        }

        return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
    }

    /// <summary>A file argument. A word that looks like an option is a mistyped one, not a file.</summary>
    public static Argument<T> FileArgument<T>(string description, string name = "FILE")
    {
        var argument = new Argument<T>(name) { Description = description };
        argument.Validators.Add(result =>
        {
            foreach (var token in result.Tokens.Where(token => token.Value is ['-', _, ..]))
            {
                result.AddError($"Unrecognized option '{token.Value}'.");
            }
        });
        return argument;
    }
}
