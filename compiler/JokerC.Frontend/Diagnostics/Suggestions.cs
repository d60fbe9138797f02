namespace JokerC.Frontend.Diagnostics;

/// <summary>Guesses what an unknown name was meant to be.</summary>
internal static class Suggestions
{
    public static string? For(Symbol unknown, Namespace current, IEnumerable<string> locals)
    {
        if (unknown.Namespace is null)
        {
            return Closest(unknown.Name, locals.Concat(NamesIn(current, withCore: true))) is { } name ? $"did you mean {name}?"
                : Owner(unknown.Name, current) is { } owner ? $"{owner} has it: (require '[{owner} :refer [{unknown.Name}]])"
                : null;
        }

        if (current.ResolveNamespace(unknown.Namespace) is { } space)
        {
            return Closest(unknown.Name, NamesIn(space, withCore: false)) is { } name ? $"did you mean {unknown.Namespace}/{name}?" : null;
        }

        var likely = unknown.Namespace.Contains('.') ? null : Owner(unknown.Name, current, unknown.Namespace);
        return likely is null ? $"require this namespace: (require '{unknown.Namespace})" : $"require this namespace: (require '[{likely} :as {unknown.Namespace}])";
    }

    private static IEnumerable<string> NamesIn(Namespace space, bool withCore) =>
        space.Mappings(withCore).Where(mapping => !mapping.Value.IsPrivate || mapping.Value.NamespaceName == space.Name).Select(mapping => mapping.Key);

    // Prefers the built-in namespace whose name begins like the alias, and then the one that scripts use most.
    private static string? Owner(string name, Namespace current, string alias = "") => (current.Registry.Builtins as BuiltinNamespaces)?
        .OwnersOf(name)
        .Where(owner => alias.Length == 0 || owner != NamespaceRegistry.CoreName)
        .OrderByDescending(owner => owner.StartsWith("joker." + alias, StringComparison.OrdinalIgnoreCase))
        .ThenByDescending(owner => owner == "joker.string")
        .FirstOrDefault();

    private static string? Closest(string name, IEnumerable<string> candidates)
    {
        var allowed = name.Length <= 2 ? 0 : name.Length <= 5 ? 1 : 2;
        return candidates
            .Where(candidate => Math.Abs(candidate.Length - name.Length) <= allowed)
            .Select(candidate => (Name: candidate, Distance: Distance(name, candidate)))
            .Where(pair => pair.Distance <= allowed)
            .OrderBy(pair => pair.Distance)
            .FirstOrDefault().Name;
    }

    // Edits are insertion, deletion, replacement and swapping two neighbours.
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
