namespace JokerC.Runtime.Text;

/// <summary>
/// What one thread made of the last few strings that it was given. They are known by identity, so a literal is
/// prepared once, and finding it again reads none of its text.
/// </summary>
internal sealed class RecentlyPrepared<T>(Func<string, T> prepare)
{
    private const int Remembered = 16;

    /// <summary>Longer text is seldom a literal, and would hold much memory.</summary>
    private const int LongestKept = 2048;

    private readonly (string? Text, T Prepared)[] _entries = new (string?, T)[Remembered];
    private int _nextSlot;

    public T For(string text)
    {
        foreach (ref (string? Text, T Prepared) entry in _entries.AsSpan())
        {
            if (ReferenceEquals(entry.Text, text))
            {
                return entry.Prepared;
            }
        }

        T prepared = prepare(text);
        if (text.Length <= LongestKept)
        {
            _entries[_nextSlot++ & (Remembered - 1)] = (text, prepared);
        }

        return prepared;
    }
}
