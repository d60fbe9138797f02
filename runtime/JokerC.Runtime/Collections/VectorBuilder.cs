namespace JokerC.Runtime.Collections;

/// <summary>Builds a vector in place. It must not be used after it has built one.</summary>
internal sealed class VectorBuilder
{
    private const int FirstCapacity = 4;

    private readonly Map? _meta;
    private readonly bool _extendsTrie;
    private object?[]? _root;
    private int _shift = TrieVector.Bits;
    private int _leafItems;
    private bool _ownsRightEdge;
    private object?[] _tail = [];
    private int _tailCount;

    public VectorBuilder()
    {
    }

    /// <summary>Starts from a vector's items and metadata, sharing its leaves where it has any.</summary>
    public VectorBuilder(Vector start)
    {
        _meta = start.Meta;
        if (start is TrieVector trie)
        {
            // The shared tail is exactly full, so the first Add replaces it before writing.
            _extendsTrie = true;
            _root = trie.Root;
            _shift = trie.Shift;
            _tail = trie.Tail;
            _tailCount = _tail.Length;
            _leafItems = trie.Count - _tailCount;
            return;
        }

        for (int i = 0; i < start.Count; i++)
        {
            Add(start[i]);
        }
    }

    public int Count => _leafItems + _tailCount;

    public void Add(object? item)
    {
        if (_tailCount == _tail.Length)
        {
            MakeRoom();
        }

        _tail[_tailCount++] = item;
    }

    public void AddAll(Cursor items)
    {
        while (items.MoveNext())
        {
            Add(items.Current);
        }
    }

    /// <summary>The vector that <c>conj</c> would have made of the same items.</summary>
    public Vector Build()
    {
        if (_extendsTrie || Count > Vector.FlatLimit)
        {
            return BuildTrie();
        }

        if (_meta is not null)
        {
            return new ArrayVector(TrimmedTail(), _meta);
        }

        return _tailCount == 2 ? new PairVector(_tail[0], _tail[1]) : Vector.Of(TrimmedTail());
    }

    /// <summary>A vector whose type is Vector at any size, as <c>vec</c> gives.</summary>
    public Vector BuildTrie() => new TrieVector(Count, _shift, _root, TrimmedTail(), _meta);

    private object?[] TrimmedTail() => _tailCount == _tail.Length ? _tail : _tail[.._tailCount];

    private void MakeRoom()
    {
        if (_tailCount < TrieVector.Width)
        {
            var larger = new object?[Math.Clamp(_tailCount * 2, FirstCapacity, TrieVector.Width)];
            new ReadOnlySpan<object?>(_tail).CopyTo(larger);
            _tail = larger;
            return;
        }

        _root = TrieVector.PushLeaf(_root, ref _shift, _leafItems, _tail, _ownsRightEdge);
        _ownsRightEdge = true;
        _leafItems += TrieVector.Width;
        _tail = new object?[TrieVector.Width];
        _tailCount = 0;
    }
}
