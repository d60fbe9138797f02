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
        for (Link? link = automaton is { IsAnchored: false, Prefix: "" } ? _entry : null; link is not null; link = link.Next)
        {
            _required = link is Link.Literal { Text: var text } && text.Length > _required.Length ? text : _required;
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

    private bool Search(Link entry, string text, int start, Span<int> groups, bool isWhole)
    {
        if (!isWhole && _required.Length > 0 && text.AsSpan(start).IndexOf(_required) < 0)
        {
            return false;
        }

        groups.Fill(-1);
        var attempt = new Attempt(text, start, groups, isWhole);
        start = isWhole ? start : _automaton.NextCandidate(text, start);
        while (start >= 0)
        {
            if (entry.Match(ref attempt, start))
            {
                groups[0] = start;
                return !attempt.GaveUp || Backtracker.Search(_automaton, text, start, groups, isWhole);
            }

            int failedUpTo = _leadingRun?.Set.EndOfRun(text, start) ?? start;
            start = isWhole ? -1 : _automaton.NextCandidate(text, failedUpTo + CodePoints.WidthAt(text, failedUpTo));
        }

        return false;
    }
}
