namespace JokerC.Tests.Compiler;

/// <summary>
/// What random programs are made of. In a template, an upper-case letter is a hole for that kind of expression. A
/// lower-case one binds a new local of that kind for the rest of the template, and ^n is the nearest such local.
/// </summary>
/// <param name="Defined">The kinds of a program's own vars, and of its functions' arguments and results.</param>
/// <param name="Shown">The kinds of the expressions that it prints.</param>
internal sealed partial record Grammar(
    string Prelude, Dictionary<char, string[]> Templates, Dictionary<char, string[]> Leaves, string Defined, string Shown)
{
    public string Ending { get; init; } = "";

    /// <summary>One number in so many is something else.</summary>
    public uint OddsOfWrongType { get; init; } = 60;

    /// <summary>One leaf in so many is a constant where a local would do.</summary>
    public uint OddsOfLeaf { get; init; } = 4;
}
