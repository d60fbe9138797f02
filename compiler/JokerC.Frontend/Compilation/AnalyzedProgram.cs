using JokerC.Frontend.Diagnostics;
using JokerC.Frontend.Ir;
using JokerC.Frontend.Sources;

namespace JokerC.Frontend.Compilation;

/// <summary>A top-level form, analysed.</summary>
/// <param name="index">Its position among all the program's forms, in the order they were analysed.</param>
internal sealed class TopLevelForm(int index, Node node, Namespace space)
{
    public int Index => index;

    public Node Node => node;

    public Namespace Namespace => space;

    public FormFacts Facts { get; } = new(node);
}

/// <summary>The top-level forms of one file.</summary>
/// <param name="key">What the running program asks for; see <see cref="CompiledProgram.LibraryKey"/>.</param>
/// <param name="loadedIn">The namespace that was current when the file began.</param>
internal sealed class Unit(string key, string loadedIn, SourceFile file)
{
    public string Key => key;

    public string LoadedIn => loadedIn;

    public SourceFile File => file;

    public List<TopLevelForm> Forms { get; } = [];
}

/// <summary>What the front end gives the back end.</summary>
internal sealed class AnalyzedProgram
{
    /// <summary>The main file comes first.</summary>
    public List<Unit> Units { get; } = [];

    public List<TopLevelForm> Forms { get; } = [];

    /// <summary>The built-in namespaces written in Joker that the program names. They load before the main file.</summary>
    public List<string> Prelude { get; } = [];

    /// <summary>The files that <c>joker.io/resource</c> has compiled in.</summary>
    public List<Resource> Resources { get; } = [];

    public DiagnosticBag Diagnostics { get; } = new();

    /// <summary>Constant <c>load-file</c> calls whose file was not there to compile.</summary>
    public HashSet<SourceSpan> MissingFiles { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>A macro touched the outside, so the same sources may compile differently next time.</summary>
    public bool DependsOnOutside { get; set; }
}
