using JokerC.Frontend.Compilation;
using JokerC.Frontend.Diagnostics;

namespace JokerC.Frontend.Sources;

/// <summary>The file of <c>ns-sources</c> forms at the root of a project or library.</summary>
internal static class DepsFile
{
    public const string Name = "deps.joke";

    /// <summary>
    /// Gives its declarations to <paramref name="sources"/>. Nobody asked for this file, so it is analysed and never run,
    /// and in namespaces of its own.
    /// </summary>
    public static void Read(SourceFile file, ISourceProvider sources)
    {
        var analyzed = ProgramAnalyzer.AnalyzeAside(file, sources);
        if (analyzed.DependsOnOutside)
        {
            Fence.Check(Name);
        }

        if (analyzed.Diagnostics.All.Find(diagnostic => diagnostic.Severity == Severity.Error) is { } error)
        {
            throw new DependencyException($"{error.Span}: {error.Message}");
        }
    }
}
