namespace JokerC.Runtime.Text.Patterns;

internal enum StepKind : byte
{
    /// <summary>Takes one member of the set.</summary>
    Chars,

    /// <summary>Takes members of the set, as many as will let the rest match.</summary>
    Run,

    /// <summary>Tries the next step, and failing that the other one.</summary>
    Fork,

    /// <summary>Records the position as one end of a group.</summary>
    Save,

    /// <summary>Goes on only if the anchor holds.</summary>
    Assert,

    Match,
}

/// <summary>One instruction of a compiled pattern.</summary>
internal readonly struct Step(StepKind kind, int next)
{
    public StepKind Kind => kind;

    public int Next => next;

    public CharSet? Set { get; init; }

    /// <summary>A fork's second choice.</summary>
    public int Other { get; init; }

    /// <summary>For a save, its place among the group ends. For a fork or run, its number among those.</summary>
    public int Slot { get; init; }

    public Anchor Anchor { get; init; }
}
