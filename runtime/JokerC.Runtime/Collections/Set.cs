using System.Collections;

namespace JokerC.Runtime.Collections;

/// <summary>A persistent set. Its members keep the order in which they were added.</summary>
internal abstract class Set : Callable, IHasMeta, ITyped, IReadOnlyCollection<object?>
{
    private int _hash;

    public static Set Empty { get; } = new ArraySet([], null);

    public abstract int Count { get; }

    public abstract Map? Meta { get; }

    public string TypeName => "MapSet";

    public abstract bool Contains(object? item);

    public abstract bool Contains(Tagged item);

    public abstract Set Conj(object? item);

    public abstract Set Without(object? item);

    /// <summary>This set with every member of another added.</summary>
    public Set Union(Set other) => InPlace.ConjAll(this, other.Walk());

    public abstract object WithMeta(Map? meta);

    public abstract Cursor Walk();

    public sealed override object? Invoke(object? a) => Contains(a) ? a : null;

    public IEnumerator<object?> GetEnumerator() => new CursorEnumerator(Walk());

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Whether another set has every member of this one.</summary>
    public bool IsSubsetOf(Set other)
    {
        StackGuard.Check();
        for (var items = Walk(); items.MoveNext();)
        {
            if (!other.Contains(items.Current))
            {
                return false;
            }
        }

        return true;
    }

    public sealed override bool Equals(object? obj) => obj is Set other && other.Count == Count && IsSubsetOf(other);

    public sealed override int GetHashCode()
    {
        if (_hash != 0)
        {
            return _hash;
        }

        StackGuard.Check();
        int sum = Hashing.SetSeed;
        for (var items = Walk(); items.MoveNext();)
        {
            sum += Hashing.Finish(Equality.Hash(items.Current) + Hashing.SetSeed);
        }

        return _hash = Hashing.Finish(sum);
    }

    public override string ToString() => Printer.Readable(this);

    private protected void ForgetHash() => _hash = 0;
}
