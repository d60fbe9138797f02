namespace JokerC.Runtime.Collections;

/// <summary>Builds a vector in place. It must not be used after it has built one.</summary>
internal readonly struct VectorBuilder
{
    private readonly TrieVector _items;

    /// <summary>Builds the vector that <c>conj</c> would make of the same items.</summary>
    public VectorBuilder() => _items = new TrieVector(null, isShort: true);

    /// <summary>Starts from a vector's items and metadata, sharing its leaves where it has any.</summary>
    public VectorBuilder(Vector start) => _items = TrieVector.CopyOf(start);

    public int Count => _items.Count;

    /// <summary>Builds a vector whose type is Vector at any size, as <c>vec</c> gives.</summary>
    public static VectorBuilder Plain() => new(TrieVector.PlainEmpty);

    public void Add(object? item) => _items.ConjInPlace(Tagged.Of(item));

    public void AddAll(Cursor items)
    {
        while (items.MoveNext())
        {
            Add(items.Current);
        }
    }

    public Vector Build() => _items;
}
