using JokerC.Stdlib.Os.Linux;
using JokerC.Stdlib.Paths;

namespace JokerC.Stdlib.Os.Processes;

/// <summary>A program to start, with no shell between.</summary>
/// <param name="Name">A path, or a name to look up in PATH.</param>
/// <param name="Arguments">Passed as they are.</param>
internal sealed record Command(string Name, string[] Arguments)
{
    private const int CanExecute = 1;

    /// <summary>The child's current directory; empty for this program's.</summary>
    public string Directory { get; init; } = "";

    /// <summary>Changes to the environment that the child inherits; null removes a variable.</summary>
    public (string Name, string? Value)[] Variables { get; init; } = [];

    /// <summary>Null gives the child no input.</summary>
    public InputReader? Input { get; init; }

    /// <summary>Null drops what the child writes.</summary>
    public OutputWriter? Output { get; init; }

    public OutputWriter? Error { get; init; }

    /// <summary>The path to run, which if relative starts from the child's directory.</summary>
    public string Locate()
    {
        if (PathText.Split(Name).Directory.Length > 0)
        {
            return Name;
        }

        string[] endings = OperatingSystem.IsWindows() ? [.. Path.HasExtension(Name) ? [""] : (string[])[], .. WindowsEndings()] : [""];
        foreach (string directory in PathText.SplitList(EnvironmentFunctions.Get("PATH") ?? ""))
        {
            foreach (string ending in endings)
            {
                string path = PathText.Join(directory, Name + ending);
                if (IsExecutable(path))
                {
                    // Else a file that happens to lie in the current directory could stand in for a system's program.
                    return PathText.IsAbsolute(path) ? path : throw CannotStart($"found only through a relative entry of $PATH; write it as ./{path}");
                }
            }
        }

        throw CannotStart("executable file not found in $PATH");
    }

    public JokerException CannotStart(string reason) => Errors.Eval($"exec: {Printer.Readable(Name)}: {reason}");

    private static string[] WindowsEndings() => (EnvironmentFunctions.Get("PATHEXT") ?? ".com;.exe;.bat;.cmd").Split(';', StringSplitOptions.RemoveEmptyEntries);

    private static bool IsExecutable(string path) => FileSystem.Current.Probe(path, followLinks: true) is { IsDirectory: false }
        && (OperatingSystem.IsWindows() || Syscalls.Access(Libc.Terminated(path), CanExecute) == 0);
}
