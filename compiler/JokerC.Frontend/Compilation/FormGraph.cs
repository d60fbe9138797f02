namespace JokerC.Frontend.Compilation;

/// <summary>Links each top-level form to the forms that define the vars it uses.</summary>
internal sealed class FormGraph(List<TopLevelForm> forms)
{
    private readonly Dictionary<Var, List<TopLevelForm>> _setters = [];
    private readonly HashSet<Var> _setByFunctions = [];

    public List<TopLevelForm> Forms => forms;

    public void Add(TopLevelForm form)
    {
        forms.Add(form);
        _setByFunctions.UnionWith(form.Facts.SetsWhenCalled);
        foreach (var variable in form.Facts.Sets)
        {
            if (!_setters.TryGetValue(variable, out var setters))
            {
                _setters[variable] = setters = [];
            }

            setters.Add(form);
        }
    }

    public List<TopLevelForm> SettersOf(Var variable) => _setters.GetValueOrDefault(variable) ?? [];

    public bool IsSetByAFunction(Var variable) => _setByFunctions.Contains(variable);

    /// <summary>The forms whose code may run when <paramref name="start"/> runs, leaving out those already in <paramref name="seen"/>.</summary>
    public List<TopLevelForm> Reach(TopLevelForm start, HashSet<TopLevelForm> seen) => Closure(start.Facts.RunsCode ? [start] : [], seen);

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

    /// <summary>The first form that may create names when it runs.</summary>
    public TopLevelForm? FindNameMaker()
    {
        HashSet<TopLevelForm> seen = [];
        return forms.Find(form => Reach(form, seen).Exists(reached => reached.Facts.MakesNames));
    }
}
