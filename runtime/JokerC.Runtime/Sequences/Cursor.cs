namespace JokerC.Runtime.Sequences;

/// <summary>Walks a sequence once, keeping no trail of cells behind it.</summary>
internal abstract class Cursor
{
    /// <summary>Held while a shared sequence computes an item.</summary>
    internal SessionLock Gate;

    /// <summary>The item that the last successful <see cref="MoveNext"/> reached.</summary>
    public object? Current { get; protected set; }

    /// <summary>Set when the compiler has proved that one consumer alone will see the rest of the sequence.</summary>
    public bool IsExclusive { get; set; }

    /// <summary>Advances. After it throws, the next call tries the same item again; after false, it is not called again.</summary>
    public abstract bool MoveNext();

    // Lets C# walk a cursor with foreach.
    public Cursor GetEnumerator() => this;
}
