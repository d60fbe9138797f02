using JokerC.Frontend.Ir;

namespace JokerC.Frontend.Compilation;

/// <summary>Links each top-level form to the forms that define the vars it uses.</summary>
internal sealed class FormGraph(List<TopLevelForm> forms)
{
    private readonly Dictionary<Var, List<TopLevelForm>> _setters = [];
    private readonly Dictionary<Var, List<(int Index, FormFacts Facts)>> _storedFunctions = [];
    private readonly HashSet<Var> _setByFunctions = [];

    public List<TopLevelForm> Forms => forms;

    public void Add(TopLevelForm form)
    {
        forms.Add(form);
        _setByFunctions.UnionWith(form.Facts.SetsWhenCalled);
        foreach (var variable in form.Facts.Sets)
        {
            Append(_setters, variable, form);
        }

        if (StoreOf(form) is { } store)
        {
            form.Facts.Functions.ForEach(function => Append(_storedFunctions, store, (form.Index, new FormFacts(function))));
        }
    }

    public List<TopLevelForm> SettersOf(Var variable) => _setters.GetValueOrDefault(variable) ?? [];

    public bool IsSetByAFunction(Var variable) => _setByFunctions.Contains(variable);

    /// <summary>The forms whose code may run when <paramref name="start"/> runs, leaving out those already in <paramref name="seen"/>.</summary>
    public List<TopLevelForm> Reach(TopLevelForm start, HashSet<TopLevelForm> seen) => Closure(start.Facts.RunsCode ? [start] : [], seen);

    /// <summary>Like <see cref="Reach"/>, but also through the functions that earlier forms put in an atom or a multimethod.</summary>
    public List<FormFacts> ReachWithStoredFunctions(TopLevelForm start)
    {
        HashSet<TopLevelForm> seen = [];
        HashSet<Var> visited = [];
        var reached = Reach(start, seen).ConvertAll(form => form.Facts);

        // Adding a method or a hook runs none of those that are there already.
        if (StoreOf(start) is { } filled)
        {
            visited.Add(filled);
        }

        for (var i = 0; i < reached.Count; i++)
        {
            foreach (var variable in reached[i].Uses.Where(visited.Add))
            {
                reached.AddRange(Closure(SettersOf(variable), seen).Select(form => form.Facts));
                reached.AddRange(_storedFunctions.GetValueOrDefault(variable, []).Where(stored => stored.Index < start.Index).Select(stored => stored.Facts));
            }
        }

        return reached;
    }

    /// <summary>The roots and the forms that they depend on, leaving out those already in <paramref name="seen"/>.</summary>
    public List<TopLevelForm> Closure(IEnumerable<TopLevelForm> roots, HashSet<TopLevelForm> seen)
    {
        List<TopLevelForm> reached = [.. roots.Where(seen.Add)];
        for (var i = 0; i < reached.Count; i++)
        {
            reached.AddRange(reached[i].Facts.Uses.SelectMany(SettersOf).Where(seen.Add).ToList());
        }

        return reached;
    }

    /// <summary>The first form that may run code of that kind.</summary>
    public TopLevelForm? FindRunning(Func<FormFacts, bool> matches)
    {
        HashSet<TopLevelForm> seen = [];
        return forms.Find(form => Reach(form, seen).Exists(reached => matches(reached.Facts)));
    }

    /// <summary>The var whose value the form changes in place, as <c>swap!</c> and <c>defmethod</c> do.</summary>
    private static Var? StoreOf(TopLevelForm form) =>
        form.Node is Call { Callee: VarRef { Var.Builtin: { } callee }, Arguments: [VarRef store, ..] } && callee.Has(EntryTraits.Mutates) ? store.Var : null;

    private static void Append<T>(Dictionary<Var, List<T>> lists, Var variable, T item)
    {
        if (!lists.TryAdd(variable, [item]))
        {
            lists[variable].Add(item);
        }
    }
}
