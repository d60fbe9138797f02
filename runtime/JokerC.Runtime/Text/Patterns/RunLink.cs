namespace JokerC.Runtime.Text.Patterns;

/// <summary>Takes between <paramref name="min"/> and <paramref name="max"/> members of one set.</summary>
internal sealed class RunLink(CharSet set, int min, int max, bool isGreedy, Link next)
    : Link(next, min > 0 ? set : next.First is { } after ? new CharSet.Builder().Add(set).Add(after).Build() : null)
{
    public const int Endless = int.MaxValue;

    /// <summary>Whether the rest cannot start inside the run, so that only the longest run can match.</summary>
    private readonly bool _takesAll = next.First is { } after && !set.Overlaps(after);
    private readonly char? _follower = next.First?.PlainChar;

    public CharSet Set => set;

    public bool IsEndless => max == Endless;

    /// <summary>Whether this is <c>[set]+</c> with nothing after it.</summary>
    public bool IsPlainAndLast => min == 1 && IsEndless && isGreedy && Next is End;

    public override bool Match(ref Attempt attempt, int offset)
    {
        string text = attempt.Text;
        for (int taken = 0; taken < min; taken++)
        {
            int width = set.MatchAt(text, offset);
            if (width == 0)
            {
                return false;
            }

            offset += width;
        }

        if (!isGreedy && !_takesAll)
        {
            return MatchShortest(ref attempt, offset);
        }

        int end = IsEndless ? set.EndOfRun(text, offset) : set.EndOfRun(text, offset, max - min);
        return attempt.Overspends(end - offset + 1, end)
            || (_takesAll ? Next!.Match(ref attempt, end) : MatchLongest(ref attempt, offset, end));
    }

    // The way back is mostly short, and a loop then beats a call of LastIndexOf.
    private static int LastBetween(string text, int start, int end, char wanted)
    {
        ReadOnlySpan<char> part = text.AsSpan(start, end - start);
        int index = part.Length - 1;
        while ((uint)index < (uint)part.Length && part[index] != wanted)
        {
            index--;
        }

        return start + index;
    }

    private bool MatchShortest(ref Attempt attempt, int offset)
    {
        string text = attempt.Text;
        Link rest = Next!;
        int counted = offset;
        for (int left = max - min; ; left--)
        {
            if (_follower is { } follower && IsEndless)
            {
                offset = set.EndOfAsciiRun(text, offset, follower);
            }

            if (rest.MayMatch(text, offset))
            {
                if (attempt.Overspends(offset - counted + 1, offset) || rest.Match(ref attempt, offset))
                {
                    return true;
                }

                counted = offset;
            }

            int width = left > 0 ? set.MatchAt(text, offset) : 0;
            if (width == 0)
            {
                return attempt.Overspends(offset - counted + 1, offset);
            }

            offset += width;
        }
    }

    private bool MatchLongest(ref Attempt attempt, int shortest, int end)
    {
        string text = attempt.Text;
        Link rest = Next!;
        while (!rest.MayMatch(text, end) || !rest.Match(ref attempt, end))
        {
            if (end == shortest)
            {
                return false;
            }

            end = _follower is { } follower ? LastBetween(text, shortest, end, follower) : CodePoints.StepBack(text, end);
            if (end < shortest)
            {
                return false;
            }
        }

        return true;
    }
}
