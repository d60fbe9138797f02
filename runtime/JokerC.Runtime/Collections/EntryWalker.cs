using System.Collections;

namespace JokerC.Runtime.Collections;

/// <summary>Walks the entries of a map without making a vector of each.</summary>
internal abstract class EntryWalker : IEnumerator<KeyValuePair<object?, object?>>
{
    /// <summary>Fetched only when asked for, since it may need a box.</summary>
    public abstract object? Key { get; }

    public abstract object? Value { get; }

    public KeyValuePair<object?, object?> Current => new(Key, Value);

    object IEnumerator.Current => Current;

    public abstract bool MoveNext();

    // Lets C# use a walker in foreach.
    public EntryWalker GetEnumerator() => this;

    public void Dispose()
    {
    }

    void IEnumerator.Reset() => throw new NotSupportedException();
}
