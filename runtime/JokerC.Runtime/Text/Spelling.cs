namespace JokerC.Runtime.Text;

/// <summary>Finds the name that a mistyped one was meant to be.</summary>
internal static class Spelling
{
    /// <summary>The candidate that is fewest edits away, if those are few for a name of that length.</summary>
    public static string? Closest(string name, IEnumerable<string> candidates)
    {
        var allowed = name.Length <= 2 ? 0 : name.Length <= 5 ? 1 : 2;
        string? closest = null;
        foreach (var candidate in candidates)
        {
            if (Math.Abs(candidate.Length - name.Length) <= allowed && Distance(name, candidate) is var distance
                && distance <= allowed)
            {
                (closest, allowed) = (candidate, distance - 1);
            }
        }

        return closest;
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
