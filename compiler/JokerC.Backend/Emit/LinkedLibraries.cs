namespace JokerC.Backend.Emit;

internal static class LinkedLibraries
{
    /// <summary>The optional library assemblies whose tables a reflecting program gets: those it names, or all with the evaluator.</summary>
    public static List<string> Choose(LoweredProgram program, IEnumerable<string> referenced)
    {
        var required = Session.Current.Namespaces.LoadedLibraries;
        return [.. BuiltinCatalog.OptionalAssemblies.Where(assembly => referenced.Contains(assembly)
            || BuiltinCatalog.NamespacesOf(assembly).Any(required.Contains)
            || program.Evaluates)];
    }

    /// <summary>The given assemblies that ship with the compiler, and all that they refer to, in order of name.</summary>
    public static List<string> Closure(IEnumerable<string> roots)
    {
        SortedSet<string> found = new(StringComparer.Ordinal);
        for (var pending = new Queue<string>(roots); pending.TryDequeue(out var name);)
        {
            if (AssemblyFacts.Find(name) is { } assembly && found.Add(name))
            {
                assembly.References.ToList().ForEach(pending.Enqueue);
            }
        }

        return [.. found];
    }
}
