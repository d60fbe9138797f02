namespace JokerC.Runtime.Text.Patterns;

/// <summary>A condition on a position between characters.</summary>
internal enum Anchor
{
    TextStart,
    TextEnd,
    LineStart,
    LineEnd,
    WordBoundary,
    NotWordBoundary,
}

/// <summary>The syntax tree of a pattern.</summary>
internal abstract class PatternNode
{
    public bool CanBeEmpty { get; private init; }

    /// <summary>How many times counted repetition copies the most copied part.</summary>
    public int Copies { get; private init; } = 1;

    /// <summary>One code point out of a set.</summary>
    internal sealed class Chars(CharSet set) : PatternNode
    {
        public CharSet Set => set;
    }

    internal sealed class Assertion : PatternNode
    {
        public Assertion(Anchor anchor) => (Anchor, CanBeEmpty) = (anchor, true);

        public Anchor Anchor { get; }
    }

    /// <summary>Its parts one after another, or the first of them that leads to a match.</summary>
    internal sealed class Combination : PatternNode
    {
        public Combination(List<PatternNode> parts, bool isChoice)
        {
            (Parts, IsChoice) = (parts, isChoice);
            CanBeEmpty = isChoice ? parts.Exists(part => part.CanBeEmpty) : parts.TrueForAll(part => part.CanBeEmpty);
            foreach (PatternNode part in parts)
            {
                Copies = Math.Max(Copies, part.Copies);
            }
        }

        public List<PatternNode> Parts { get; }

        public bool IsChoice { get; }
    }

    internal sealed class Capture : PatternNode
    {
        public Capture(int group, PatternNode body) => (Group, Body, CanBeEmpty, Copies) = (group, body, body.CanBeEmpty, body.Copies);

        public int Group { get; }

        public PatternNode Body { get; }
    }

    internal sealed class Repeat : PatternNode
    {
        public const int Unbounded = -1;

        public Repeat(PatternNode body, int min, int max, bool isGreedy)
        {
            (Body, Min, Max, IsGreedy) = (body, min, max, isGreedy);
            CanBeEmpty = min == 0 || body.CanBeEmpty;
            Copies = max == 0 ? 1 : body.Copies * Math.Max(1, Math.Max(min, max));
        }

        public PatternNode Body { get; }

        public int Min { get; }

        public int Max { get; }

        public bool IsGreedy { get; }
    }
}
