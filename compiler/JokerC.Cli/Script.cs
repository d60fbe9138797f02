using JokerC.Backend;
using JokerC.Frontend.Sources;

namespace JokerC.Cli;

/// <summary>A main file, with the means to find what it requires.</summary>
internal sealed class Script
{
    private Script(SourceFile main, string root)
    {
        Main = main;
        Sources = new LocalSources(root);
    }

    public SourceFile Main { get; }

    public ISourceProvider Sources { get; }

    public static Script Open(string path)
    {
        if (!File.Exists(path))
        {
            throw new CommandException($"cannot read {path}: {(Directory.Exists(path) ? "it is a folder" : "no such file")}");
        }

        var root = Path.GetDirectoryName(Path.GetFullPath(path))!;
        return new Script(SourceFile.Read(path, root), root);
    }

    /// <summary>A script that is in no file. It finds libraries from the working folder.</summary>
    public static Script FromText(string name, string text) => new(new SourceFile(name, name, text), Environment.CurrentDirectory);

    public CompileResult Compile(CompileOptions options) => Compiler.Compile(Main, Sources, options);
}
