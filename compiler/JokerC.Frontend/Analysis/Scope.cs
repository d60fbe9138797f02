using JokerC.Frontend.Diagnostics;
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
    // Each local is a level of the IR, and the passes recurse.
    private const int MostLocals = 200_000;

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

        return link is { Depth: > MostLocals }
            ? throw new FormException(Report.TooLarge(Span, $"more than {MostLocals} locals are in scope"))
            : this with { Locals = link };
    }

    public Local? Find(Symbol symbol) => symbol is { Namespace: null, IsCoreReference: false } ? Locals?.Find(symbol.Name) : null;

    /// <summary>
    /// A local, and those outside it. Every 64th link has a table of as many locals as the largest power of two that
    /// divides its depth, so that a search takes logarithmic time in however long a <c>let</c>.
    /// </summary>
    private sealed class Link(Local local, Link? outer)
    {
        private const int TableInterval = 64;

        private Dictionary<string, Local>? _table;
        private Link? _beyondTable;

        public Local Local { get; } = local;

        public Link? Outer { get; } = outer;

        public int Depth { get; } = (outer?.Depth ?? 0) + 1;

        public Local? Find(string name)
        {
            for (var link = this; link is not null;)
            {
                var hasTable = link.Depth % TableInterval == 0;
                if (hasTable ? link.Table().TryGetValue(name, out var found) : (found = link.Local).Name == name)
                {
                    return found;
                }

                link = hasTable ? link._beyondTable : link.Outer;
            }

            return null;
        }

        private Dictionary<string, Local> Table()
        {
            if (_table is null)
            {
                (_table, _beyondTable) = ([], this);
                for (var left = Depth & -Depth; left > 0; left--, _beyondTable = _beyondTable.Outer)
                {
                    _table.TryAdd(_beyondTable!.Local.Name, _beyondTable.Local);
                }
            }

            return _table;
        }
    }
}
