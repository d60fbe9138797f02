using JokerC.Frontend.Ir;

namespace JokerC.Frontend.Compilation;

/// <summary>
/// A name that is only known when the program runs may turn out to be a macro. A top-level form that calls such a name
/// is therefore kept as data too, and goes to the evaluator in that case.
/// </summary>
internal static class LateMacros
{
    public static List<LateVar> CalledIn(Node node)
    {
        List<LateVar> called = [];
        node.Walk(inner =>
        {
            if (inner is Call { Callee: Call { Arguments: [LateVar late] } })
            {
                called.Add(late);
            }
        });
        return called;
    }

    /// <param name="form">What <paramref name="node"/> was analysed from.</param>
    public static Node Guard(Node node, object? form, List<LateVar> called)
    {
        var at = node.Span;
        Call Core(string function, params object?[] arguments) =>
            new(at, new VarRef(at, Session.Current.Namespaces.Core.Find(function)!), Array.ConvertAll(arguments, Node (value) => new Constant(at, value)));
        return IsData(form) ? new If(at, Core("any-macro?__", [.. called.Select(late => late.Name).DistinctBy(name => name.FullName)]), Core("eval", [form]), node) : node;
    }

    private static bool IsData(object? form) => (Metadata.Of(form) is not { } meta || IsData(meta)) && (form is Seq or Vector or Map or Set
        ? Array.TrueForAll(Seqs.ToArray(form), IsData)
        : form is null or bool or string or System.Text.Rune or Keyword or Symbol or Pattern || Numbers.IsNumber(form));
}
