using JokerC.Cli;
using JokerC.Frontend.Evaluation;
using JokerC.Frontend.Sources;

if (args is not ["run", "--interpret", var path, .. var arguments])
{
    Console.Error.WriteLine("usage: jokerc run --interpret FILE [ARG...]");
    return 2;
}

var root = Path.GetDirectoryName(Path.GetFullPath(path))!;
var file = SourceFile.Read(path, root);
return InterpretedProgram.Run(new Session(), file.Path, arguments, new LocalSources(root), OptionalLibraries.Load, evaluator => evaluator.Load(file));
