using JokerC.Frontend.Ir;
using JokerC.Frontend.Sources;

namespace JokerC.Frontend.Analysis;

/// <summary>A loop or function body that <c>recur</c> can restart.</summary>
internal sealed class RecurPoint(int count)
{
    public JumpTarget Target { get; } = new();

    public int Count => count;

    public bool IsUsed { get; set; }
}

/// <summary>The surroundings of a form: its locals, its nearest place in the source, and what <c>recur</c> would mean there.</summary>
internal sealed record Scope(SourceSpan Span)
{
    private Link? Locals { get; init; }

    /// <summary>Null unless the form is in tail position.</summary>
    public RecurPoint? Recur { get; init; }

    /// <summary>This scope for a form whose value is used further.</summary>
    public Scope Operand => Recur is null ? this : this with { Recur = null };

    public IEnumerable<string> LocalNames
    {
        get
        {
            for (var link = Locals; link is not null; link = link.Outer)
            {
                yield return link.Local.Name;
            }
        }
    }

    public Scope With(params ReadOnlySpan<Local> locals)
    {
        var link = Locals;
        foreach (var local in locals)
        {
            link = new Link(local, link);
        }

        return this with { Locals = link };
    }

    public Local? Find(Symbol symbol)
    {
        for (var link = symbol is { Namespace: null, IsCoreReference: false } ? Locals : null; link is not null; link = link.Outer)
        {
            if (link.Local.Name == symbol.Name)
            {
                return link.Local;
            }
        }

        return null;
    }

    private sealed class Link(Local local, Link? outer)
    {
        public Local Local => local;

        public Link? Outer => outer;
    }
}
