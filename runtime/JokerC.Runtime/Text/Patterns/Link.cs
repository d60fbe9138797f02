namespace JokerC.Runtime.Text.Patterns;

/// <summary>One part of a pattern, which matches itself and then calls on the rest.</summary>
internal abstract class Link(Link? next, CharSet? first)
{
    /// <summary>The part that every match goes through after this one; null at the end.</summary>
    public Link? Next => next;

    /// <summary>What the text must start with for this part and the rest to match; null if that is not known.</summary>
    public CharSet? First { get; protected set; } = first;

    /// <summary>Whether this part and all after it match at an offset.</summary>
    public abstract bool Match(ref Attempt attempt, int offset);

    /// <summary>A quick test that spares most calls of <see cref="Match"/> that would fail.</summary>
    public bool MayMatch(string text, int offset) => First is not { } set || set.MatchAt(text, offset) != 0;

    internal sealed class End() : Link(null, null)
    {
        public override bool Match(ref Attempt attempt, int offset)
        {
            attempt.Groups[1] = offset;
            return !attempt.IsWhole || offset == attempt.Text.Length;
        }
    }

    internal sealed class Literal(string text, Link next) : Link(next, CharSet.Range(text[0], text[0]))
    {
        public string Text => text;

        public override bool Match(ref Attempt attempt, int offset)
        {
            string subject = attempt.Text;
            foreach (char expected in text)
            {
                if ((uint)offset >= (uint)subject.Length || subject[offset++] != expected)
                {
                    return false;
                }
            }

            return Next!.Match(ref attempt, offset);
        }
    }

    /// <summary>Takes exactly so many members of a set.</summary>
    internal sealed class Members(CharSet set, int count, Link next) : Link(next, set)
    {
        /// <summary>How many UTF-16 units it takes, where that is always the same.</summary>
        public int? Width => First!.IsAscii ? count : null;

        public override bool Match(ref Attempt attempt, int offset)
        {
            var (text, members) = (attempt.Text, First!);
            for (int left = count; left > 0; left--)
            {
                int width = members.MatchAt(text, offset);
                if (width == 0)
                {
                    return false;
                }

                offset += width;
            }

            return Next!.Match(ref attempt, offset);
        }
    }

    internal sealed class Assertion(Anchor anchor, Link next) : Link(next, next.First)
    {
        public override bool Match(ref Attempt attempt, int offset) =>
            anchor.HoldsAt(attempt.Text, offset) && Next!.Match(ref attempt, offset);
    }

    /// <summary>Records the position as one end of a group.</summary>
    internal sealed class Save(int slot, Link next) : Link(next, next.First)
    {
        public override bool Match(ref Attempt attempt, int offset)
        {
            // The rest has matched when this writes, so nothing needs undoing; a later round of a loop wrote first.
            if (!Next!.Match(ref attempt, offset))
            {
                return false;
            }

            if (slot < attempt.Groups.Length && attempt.Groups[slot] < 0)
            {
                attempt.Groups[slot] = offset;
            }

            return true;
        }
    }

    /// <summary>Takes the first of its ways that matches. Each of them leads on to <paramref name="next"/>.</summary>
    internal sealed class Choice(Link[] ways, Link next) : Link(next, FirstOf(ways))
    {
        public override bool Match(ref Attempt attempt, int offset)
        {
            foreach (Link way in ways)
            {
                if (way.MayMatch(attempt.Text, offset) && (attempt.Overspends(1, offset) || way.Match(ref attempt, offset)))
                {
                    return true;
                }
            }

            return false;
        }

        private static CharSet? FirstOf(Link[] ways)
        {
            var union = new CharSet.Builder();
            foreach (Link way in ways)
            {
                if (way.First is null)
                {
                    return null;
                }

                union.Add(way.First);
            }

            return union.Build();
        }
    }

    /// <summary>Repeats a body that is never empty, and that leads back here.</summary>
    internal sealed class Loop(Link next) : Link(next, null)
    {
        private const int MaxDepth = 400;

        private Link _round = next;
        private int _size;

        /// <param name="round">The choice between the body and what follows.</param>
        /// <param name="size">How many links that takes.</param>
        public void Close(Link round, int size) => (_round, _size, First) = (round, size, round.First);

        public override bool Match(ref Attempt attempt, int offset)
        {
            attempt.Depth += _size;
            bool isMatch = attempt.Depth > MaxDepth ? attempt.GaveUp = true : _round.Match(ref attempt, offset);
            attempt.Depth -= _size;
            return isMatch;
        }
    }
}
