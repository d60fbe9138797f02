using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace JokerC.Runtime.Collections;

/// <summary>A 32-way trie of full <see cref="Leaves"/>, followed by a tail of up to 32 items.</summary>
internal sealed partial class TrieVector : Vector
{
    internal const int Bits = 5;
    internal const int Width = 1 << Bits;
    internal const int Mask = Width - 1;

    internal Stamp Stamp = Stamp.Fresh;

    private readonly Map? _meta;
    private Branch? _root;
    private Array _tail;
    private int _count;
    private int _tailOffset;
    private int _hash;
    private byte _shift = Bits;
    private bool _ownsRoot;
    private bool _ownsTail;

    // Joker calls a short vector that came from a literal an ArrayVector.
    private bool _isShort;

    /// <summary>An empty vector.</summary>
    public TrieVector(Map? meta, bool isShort)
    {
        _meta = meta;
        _tail = Leaves.Empty;
        _isShort = isShort;
    }

    private TrieVector(TrieVector source, Map? meta)
    {
        _meta = meta;
        _root = source._root;
        _tail = source._tail;
        _count = source._count;
        _tailOffset = source._tailOffset;
        _shift = source._shift;
        _isShort = source._isShort;
    }

    /// <summary>What <c>(vec nil)</c> gives.</summary>
    public static TrieVector PlainEmpty { get; } = new(null, isShort: false) { Stamp = default };

    public override int Count => _count;

    public override Map? Meta => _meta;

    public override string TypeName => _isShort ? "ArrayVector" : "Vector";

    /// <summary>What <c>vec</c> would make of this vector is this vector.</summary>
    public bool IsPlain => !_isShort && _meta is null;

    public override object? this[int index] => Read<object?>(index);

    /// <summary>A vector of the items, whose type is Vector at any size.</summary>
    public static TrieVector From(ReadOnlySpan<object?> items, Map? meta)
    {
        var vector = new TrieVector(meta, isShort: false);
        foreach (var item in items)
        {
            vector.Append(Tagged.Of(item), items.Length);
        }

        return vector;
    }

    /// <summary>A vector of some of the items of another, whose type is Vector at any size.</summary>
    public static TrieVector Slice(Vector source, int start, int end)
    {
        var slice = new TrieVector(null, isShort: false);
        for (int i = start; i < end; i++)
        {
            slice.Append(source.TaggedAt(i), end - start);
        }

        return slice;
    }

    /// <summary>An owned vector that stands for one of any class.</summary>
    public static TrieVector CopyOf(Vector source)
    {
        if (source is TrieVector trie)
        {
            return new TrieVector(trie, trie._meta);
        }

        int count = source.Count;
        var copy = new TrieVector(source.Meta, isShort: count <= Width);
        for (int i = 0; i < count; i++)
        {
            copy.Append(source.TaggedAt(i), count + 1);
        }

        return copy;
    }

    /// <summary>The item at an index that the caller has checked.</summary>
    [MethodImpl(AggressiveInlining)]
    public T Read<T>(int index) => Leaves.Read<T>(LeafOf(index), index & Mask);

    public override Tagged TaggedAt(int index) => Read<Tagged>(index);

    public override Vector Conj(object? item) => CopyOf(this).ConjInPlace(Tagged.Of(item));

    public override Vector Pop() => CopyOf(this).PopInPlace();

    public override object WithMeta(Map? meta) => new TrieVector(this, meta);

    public override Cursor Walk(int start = 0) => new LeafCursor(this, start);

    public override void CopyTo(object?[] target)
    {
        for (int offset = 0; offset < _count; offset += Width)
        {
            Leaves.CopyTo(LeafOf(offset), Math.Min(Width, _count - offset), target, offset);
        }
    }

    public override bool Equals(object? obj) => base.Equals(obj);

    public override int GetHashCode() => _hash != 0 ? _hash : _hash = base.GetHashCode();

    private protected override Vector Replace(int index, object? item) => CopyOf(this).ReplaceInPlace(index, Tagged.Of(item));

    [MethodImpl(AggressiveInlining)]
    private Array LeafOf(int index)
    {
        if (index >= _tailOffset)
        {
            return _tail;
        }

        // Every slot on the way holds a branch, and the last a leaf, so the casts need no check.
        object? node = _root;
        int level = _shift;
        do
        {
            node = Unsafe.As<Branch>(node)![index >> level];
            level -= Bits;
        }
        while (level > 0);
        return Unsafe.As<Array>(node)!;
    }

    private sealed class LeafCursor(TrieVector vector, int index) : Cursor
    {
        private Array? _leaf;

        public override bool MoveNext()
        {
            if (index >= vector._count)
            {
                return false;
            }

            if ((index & Mask) == 0 || _leaf is null)
            {
                _leaf = vector.LeafOf(index);
            }

            Current = Leaves.Read<object?>(_leaf, index & Mask);
            index++;
            return true;
        }
    }
}
