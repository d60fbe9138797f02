using System.Globalization;
using System.Text;
using JokerC.Dependencies.Fetching;
using JokerC.Dependencies.Origins;

namespace JokerC.Dependencies.Resolution;

/// <summary>Which declaration a namespace comes from, or why none can be chosen.</summary>
internal sealed record Choice(Declaration? Winner, string? Fault = null)
{
    /// <summary>Equal for two choices that load the same code or fail alike.</summary>
    public string Signature => Winner?.Origin.Id ?? Fault ?? "";

    /// <summary>The script's first match, else the newest of each library's first match.</summary>
    public static Choice Make(string name, IEnumerable<Declaration> declarations, Project project)
    {
        var matches = declarations.Where(declaration => declaration.Matches(name)).DistinctBy(declaration => declaration.Owner?.Origin.Id).ToList();
        if (matches.Find(declaration => declaration.Owner is null) is { } own)
        {
            return new Choice(own);
        }

        var examined = matches.FirstOrDefault();
        try
        {
            // Sorted, so that neither the winner among equals nor the message depends on the order of the requires.
            var rivals = matches
                .OrderBy(declaration => (examined = declaration).Origin.Id, StringComparer.Ordinal)
                .ThenBy(declaration => declaration.Owner!.Origin.Id, StringComparer.Ordinal)
                .GroupBy(declaration => declaration.Origin.Id, (_, same) => same.Aggregate((best, next) => HasHigherVersion(next, best) ? next : best))
                .ToList();
            var newest = rivals.Find(candidate => rivals.TrueForAll(rival => rival == candidate || Supersedes(candidate, rival, ref examined)));
            return newest is not null || rivals.Count == 0 ? new Choice(newest) : new Choice(null, DescribeConflict(name, rivals, project));
        }
        catch (FetchException fault)
        {
            return new Choice(null, fault.Explain(name, examined, []));
        }
    }

    private static bool HasHigherVersion(Declaration one, Declaration other) => one.Version is { } version && (other.Version is not { } rival || version.CompareTo(rival) > 0);

    /// <param name="examined">The declaration to blame if a fetch fails.</param>
    private static bool Supersedes(Declaration candidate, Declaration rival, ref Declaration? examined)
    {
        if (candidate.Version is { } version && rival.Version is { } other && version.CompareTo(other) is not 0 and var order)
        {
            return order > 0;
        }

        if (candidate.Origin is not RemoteOrigin { Remote: RepositoryRemote newer } first || rival.Origin is not RemoteOrigin { Remote: RepositoryRemote older } second)
        {
            return false;
        }

        examined = rival;
        var olderCommit = older.Commit;
        examined = candidate;
        return newer.Commit == olderCommit ? first.Folder == second.Folder : newer.DescendsFrom(olderCommit);
    }

    private static string DescribeConflict(string name, List<Declaration> rivals, Project project)
    {
        var text = new StringBuilder($"Libraries disagree about where {name} comes from, and none of their choices is the newest:");
        foreach (var rival in rivals)
        {
            text.Append(CultureInfo.InvariantCulture, $"\n  {project.Main.Name} -> {rival.Owner!.Chain} wants {rival.Label} (declared at {rival.Entry.Place})");
        }

        text.Append("\nTo choose, put one of these before the requires of ").Append(project.Main.Name).Append(':');
        foreach (var rival in rivals)
        {
            text.Append("\n  (ns-sources {").Append(Printer.Readable(rival.Entry.Names.Source)).Append(' ').Append(rival.Origin.AsSourceMap()).Append("})");
        }

        return text.ToString();
    }
}
