using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Collections;

/// <summary>A 32-way trie of full leaves, followed by a tail of up to 32 items.</summary>
internal sealed class TrieVector : Vector
{
    internal const int Bits = 5;
    internal const int Width = 1 << Bits;
    private const int Mask = Width - 1;

    private readonly int _count;
    private readonly int _shift;
    private readonly object?[]? _root;
    private readonly object?[] _tail;
    private readonly Map? _meta;
    private int _hash;

    internal TrieVector(int count, int shift, object?[]? root, object?[] tail, Map? meta)
    {
        _count = count;
        _shift = shift;
        _root = root;
        _tail = tail;
        _meta = meta;
    }

    public override int Count => _count;

    public override Map? Meta => _meta;

    public override string TypeName => "Vector";

    internal int Shift => _shift;

    internal object?[]? Root => _root;

    internal object?[] Tail => _tail;

    private int TailOffset => _count - _tail.Length;

    public override object? this[int index] => LeafOf(index)[index & Mask];

    /// <summary>A vector of the items, which the caller must not change afterwards.</summary>
    public static TrieVector From(object?[] owned, Map? meta)
    {
        if (owned.Length <= Width)
        {
            return new TrieVector(owned.Length, Bits, null, owned, meta);
        }

        object?[]? root = null;
        int shift = Bits;
        int offset = 0;
        for (; owned.Length - offset > Width; offset += Width)
        {
            root = PushLeaf(root, ref shift, offset, owned[offset..(offset + Width)], inPlace: true);
        }

        return new TrieVector(owned.Length, shift, root, owned[offset..], meta);
    }

    public override Vector Conj(object? item)
    {
        if (_tail.Length < Width)
        {
            return new TrieVector(_count + 1, _shift, _root, Arrays.Append(_tail, item), _meta);
        }

        int newShift = _shift;
        var newRoot = PushLeaf(_root, ref newShift, TailOffset, _tail, inPlace: false);
        return new TrieVector(_count + 1, newShift, newRoot, [item], _meta);
    }

    public override Vector Pop()
    {
        if (_count == 0)
        {
            throw CannotPop();
        }

        if (_tail.Length > 1 || _root is null)
        {
            return new TrieVector(_count - 1, _shift, _root, _tail[..^1], _meta);
        }

        int lastIndex = _count - 2;
        var newRoot = PopLeaf(_root, _shift, lastIndex);
        return newRoot is not null && _shift > Bits && newRoot[1] is null
            ? new TrieVector(_count - 1, _shift - Bits, AsNode(newRoot[0]), LeafOf(lastIndex), _meta)
            : new TrieVector(_count - 1, _shift, newRoot, LeafOf(lastIndex), _meta);
    }

    public override object WithMeta(Map? meta) => new TrieVector(_count, _shift, _root, _tail, meta);

    public override Cursor Walk(int start = 0) => _root is null ? new ArrayCursor(_tail, start) : new LeafCursor(this, start);

    public override void CopyTo(object?[] target)
    {
        for (int offset = 0; offset < _count; offset += Width)
        {
            LeafOf(offset).CopyTo(target, offset);
        }
    }

    public override bool Equals(object? obj) => base.Equals(obj);

    public override int GetHashCode() => _hash != 0 ? _hash : _hash = base.GetHashCode();

    /// <summary>
    /// Adds a full leaf to a trie that holds <paramref name="size"/> items.
    /// With <paramref name="inPlace"/>, the caller must own the nodes along the trie's right edge.
    /// </summary>
    internal static object?[] PushLeaf(object?[]? root, ref int shift, int size, object?[] leaf, bool inPlace)
    {
        if (size >> Bits >= 1 << shift)
        {
            var higher = new object?[Width];
            higher[0] = root;
            root = higher;
            shift += Bits;
        }
        else
        {
            root = Editable(root, inPlace);
        }

        var node = root;
        for (int level = shift; level > Bits; level -= Bits)
        {
            int slot = (size >> level) & Mask;
            var child = Editable(Unsafe.As<object?[]?>(node[slot]), inPlace);
            node[slot] = child;
            node = child;
        }

        node[(size >> Bits) & Mask] = leaf;
        return root;
    }

    private protected override Vector Replace(int index, object? item)
    {
        if (index >= TailOffset)
        {
            var newTail = Arrays.Copy(_tail);
            newTail[index & Mask] = item;
            return new TrieVector(_count, _shift, _root, newTail, _meta);
        }

        var newRoot = Arrays.Copy(_root!);
        var node = newRoot;
        for (int level = _shift; level > 0; level -= Bits)
        {
            int slot = (index >> level) & Mask;
            var child = Arrays.Copy(AsNode(node[slot]));
            node[slot] = child;
            node = child;
        }

        node[index & Mask] = item;
        return new TrieVector(_count, _shift, newRoot, _tail, _meta);
    }

    private static object?[] Editable(object?[]? node, bool inPlace) =>
        node is null ? new object?[Width] : inPlace ? node : Arrays.Copy(node);

    private static object?[]? PopLeaf(object?[] node, int level, int index)
    {
        int slot = (index >> level) & Mask;
        var child = level > Bits ? PopLeaf(AsNode(node[slot]), level - Bits, index) : null;
        if (child is null && slot == 0)
        {
            return null;
        }

        var copy = Arrays.Copy(node);
        copy[slot] = child;
        return copy;
    }

    // Above the leaves every slot in use holds an array, so the cast needs no check.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static object?[] AsNode(object? slot) => Unsafe.As<object?[]>(slot)!;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private object?[] LeafOf(int index)
    {
        if (index >= TailOffset)
        {
            return _tail;
        }

        var node = _root!;
        for (int level = _shift; level > 0; level -= Bits)
        {
            node = AsNode(node[(index >> level) & Mask]);
        }

        return node;
    }

    private sealed class LeafCursor(TrieVector vector, int index) : Cursor
    {
        private object?[]? _leaf;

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

            Current = _leaf[index & Mask];
            index++;
            return true;
        }
    }
}
