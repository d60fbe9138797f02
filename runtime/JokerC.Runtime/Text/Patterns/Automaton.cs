using System.Text;

namespace JokerC.Runtime.Text.Patterns;

/// <summary>The steps of a pattern, with what is known about where a match can start.</summary>
internal sealed class Automaton
{
    /// <summary>What a match starts with; null if it can be empty.</summary>
    private readonly CharSet? _firstChars;

    public Automaton(Step[] steps, int entry, int branchCount)
    {
        Steps = steps;
        Entry = entry;
        BranchCount = branchCount;

        var prefix = new StringBuilder();
        Step step = steps[entry];
        bool isPlain = true;
        for (; step.Kind is StepKind.Save or StepKind.Assert || LiteralOf(step) is not null; step = steps[step.Next])
        {
            isPlain &= step.Kind == StepKind.Chars;
            IsAnchored |= step is { Kind: StepKind.Assert, Anchor: Anchor.TextStart };
            prefix.Append(LiteralOf(step)?.ToString());
        }

        Prefix = prefix.ToString();
        IsLiteral = isPlain && step.Kind == StepKind.Match && Prefix.Length > 0;
        _firstChars = Prefix.Length == 0 ? FindFirstChars() : null;
    }

    public Step[] Steps { get; }

    public int Entry { get; }

    /// <summary>Whether a match can start only where the text does.</summary>
    public bool IsAnchored { get; }

    /// <summary>How many forks and runs there are.</summary>
    public int BranchCount { get; }

    /// <summary>The text that every match starts with.</summary>
    public string Prefix { get; }

    /// <summary>Whether the pattern is its prefix and nothing more.</summary>
    public bool IsLiteral { get; }

    /// <summary>The first offset from <paramref name="offset"/> on at which a match might start, or -1.</summary>
    public int NextCandidate(string text, int offset)
    {
        if (IsAnchored || offset > text.Length)
        {
            return offset == 0 ? 0 : -1;
        }

        if (Prefix.Length > 0)
        {
            int distance = Prefix.Length == 1 ? text.AsSpan(offset).IndexOf(Prefix[0]) : text.AsSpan(offset).IndexOf(Prefix);
            return distance < 0 ? -1 : offset + distance;
        }

        return _firstChars is not { } first || first.MatchAt(text, offset) != 0 ? offset : first.IndexIn(text, offset);
    }

    // U+FFFD also matches raw bytes, so searching for its text would miss them.
    private static Rune? LiteralOf(Step step) =>
        step is { Kind: StepKind.Chars, Set.Single: { } code } && Rune.TryCreate(code, out Rune c) && c != Rune.ReplacementChar ? c : null;

    private CharSet? FindFirstChars()
    {
        var first = new CharSet.Builder();
        bool[] isSeen = new bool[Steps.Length];
        List<int> reached = [Entry];
        for (int i = 0; i < reached.Count; i++)
        {
            Step step = Steps[reached[i]];
            if (step.Kind == StepKind.Match)
            {
                return null;
            }

            if (isSeen[reached[i]])
            {
                continue;
            }

            isSeen[reached[i]] = true;
            if (step.Set is { } set)
            {
                first.Add(set);
            }

            if (step.Kind != StepKind.Chars)
            {
                reached.Add(step.Next);
            }

            if (step.Kind == StepKind.Fork)
            {
                reached.Add(step.Other);
            }
        }

        return first.Build();
    }
}
