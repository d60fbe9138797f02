using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Text.Patterns;

/// <summary>The state of one search by a <see cref="LinkMatcher"/>, with the limits that keep it linear.</summary>
internal ref struct Attempt(string text, int origin, Span<int> groups, bool isWhole)
{
    private const int WorkPerUnit = 8;
    private const int FreeWork = 512;

    private long _work;

    /// <summary>How far from the origin the search has looked.</summary>
    private int _seen;

    public readonly string Text => text;

    public readonly bool IsWhole => isWhole;

    public Span<int> Groups { get; } = groups;

    /// <summary>About how many links have been entered by way of loops, and not yet left.</summary>
    public int Depth { get; set; }

    /// <summary>Once this is set, every link claims a match, which ends the search at once.</summary>
    public bool GaveUp { get; set; }

    /// <summary>Counts work that reached an offset. True if there has been too much for the text seen so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Overspends(int work, int reached)
    {
        _work += work;
        _seen = Math.Max(_seen, reached - origin);
        return _work > ((long)_seen * WorkPerUnit) + FreeWork && (GaveUp = true);
    }
}
