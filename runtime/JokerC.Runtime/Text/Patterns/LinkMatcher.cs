namespace JokerC.Runtime.Text.Patterns;

/// <summary>
/// Matches by plain backtracking, which is the quickest way for everyday patterns and needs no memory but the stack.
/// A search whose work grows faster than the text is handed to <see cref="Backtracker"/>.
/// </summary>
internal sealed class LinkMatcher
{
    private readonly Automaton _automaton;
    private readonly Link? _entry;

    /// <summary>An endless run at the start. If a match fails from its first member, it fails from the others too.</summary>
    private readonly RunLink? _leadingRun;

    /// <summary>The set, for a pattern that is only <c>[set]+</c>.</summary>
    private readonly CharSet? _onlyRun;

    /// <summary>Text that stands at a fixed distance from the start of every match, as in <c>\d{4}-</c>.</summary>
    private readonly (string Text, int Distance)? _landmark;

    /// <summary>Text that every match holds, where looking for it first is likely to pay.</summary>
    private readonly string _required = "";

    public LinkMatcher(PatternNode tree, Automaton automaton)
    {
        (_automaton, _entry) = (automaton, LinkCompiler.Compile(tree));
        Link? lead = _entry;
        while (lead is Link.Save)
        {
            lead = lead.Next;
        }

        _leadingRun = lead is RunLink { IsEndless: true } run ? run : null;
        _onlyRun = _entry is RunLink { IsPlainAndLast: true } only ? only.Set : null;
        if (automaton is { IsAnchored: false, Prefix: "" })
        {
            _landmark = FindLandmark(_entry);
            _required = _landmark is null ? LongestLiteral(_entry) : "";
        }
    }

    /// <summary>Has the contract of <see cref="Backtracker.Search"/>.</summary>
    public bool Search(string text, int start, Span<int> groups, bool isWhole)
    {
        if (_onlyRun is { } set && !isWhole && groups.Length == 2)
        {
            start = groups[0] = set.IndexIn(text, start);
            groups[1] = start < 0 ? -1 : set.EndOfRun(text, start);
            return start >= 0;
        }

        return _entry is null
            ? Backtracker.Search(_automaton, text, start, groups, isWhole)
            : Search(_entry, text, start, groups, isWhole);
    }

    private static (string, int)? FindLandmark(Link? link)
    {
        int distance = 0;
        for (; link is Link.Save or Link.Assertion or Link.Members { Width: not null }; link = link.Next)
        {
            distance += (link as Link.Members)?.Width ?? 0;
        }

        return link is Link.Literal literal ? (literal.Text, distance) : null;
    }

    private static string LongestLiteral(Link? link)
    {
        string longest = "";
        for (; link is not null; link = link.Next)
        {
            longest = link is Link.Literal { Text: var text } && text.Length > longest.Length ? text : longest;
        }

        return longest;
    }

    private int NextCandidate(string text, int offset)
    {
        if (_landmark is not var (mark, distance))
        {
            return _automaton.NextCandidate(text, offset);
        }

        ReadOnlySpan<char> rest = text.AsSpan(Math.Min(offset + distance, text.Length));
        int skipped = mark.Length == 1 ? rest.IndexOf(mark[0]) : rest.IndexOf(mark);
        return skipped < 0 ? -1 : offset + skipped;
    }

    private bool Search(Link entry, string text, int start, Span<int> groups, bool isWhole)
    {
        if (!isWhole && _required.Length > 0 && text.AsSpan(start).IndexOf(_required) < 0)
        {
            return false;
        }

        groups.Fill(-1);
        var attempt = new Attempt(text, start, groups, isWhole);
        start = isWhole ? start : NextCandidate(text, start);
        while (start >= 0)
        {
            if (entry.Match(ref attempt, start))
            {
                groups[0] = start;
                return !attempt.GaveUp || Backtracker.Search(_automaton, text, start, groups, isWhole);
            }

            int failedUpTo = _leadingRun?.Set.EndOfRun(text, start) ?? start;
            start = isWhole ? -1 : NextCandidate(text, failedUpTo + CodePoints.WidthAt(text, failedUpTo));
        }

        return false;
    }
}
