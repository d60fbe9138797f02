using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace JokerC.Runtime.Collections;

// Every change is made in place, on a vector that is owned: a persistent one first copies the vector's own few fields.
// Nodes are copied on the way down unless they are owned, and are owned from then on.
internal sealed partial class TrieVector
{
    private const int FirstCapacity = 4;

    /// <summary>This vector if it is owned, or else a copy that is.</summary>
    public TrieVector Editable
    {
        [MethodImpl(AggressiveInlining)]
        get => Stamp.IsOwned ? this : CopyOf(this);
    }

    /// <summary>The start of a literal, with room for all its items.</summary>
    public static TrieVector Starting(Tagged first, int count) =>
        new TrieVector(null, isShort: true) { _tail = Leaves.For(first, count), _ownsTail = true }.AddToLiteral(first);

    [MethodImpl(AggressiveInlining)]
    public TrieVector AddToLiteral(Tagged item)
    {
        Append(item, 0);
        return this;
    }

    [MethodImpl(AggressiveInlining)]
    public TrieVector ConjInPlace(Tagged item)
    {
        _isShort &= _count < FlatLimit;
        _hash = 0;
        Append(item, 0);
        return this;
    }

    /// <summary>Replaces the item at an index that the caller has checked.</summary>
    public TrieVector ReplaceInPlace(int index, Tagged item)
    {
        _hash = 0;
        if (index >= _tailOffset)
        {
            int used = _count - _tailOffset;
            if (!_ownsTail)
            {
                (_tail, _ownsTail) = (Leaves.Copy(_tail, used, used), true);
            }

            WriteTail(index & Mask, item, used);
            return this;
        }

        var parent = OwnParentOf(index);
        int position = index >> Bits;
        var leaf = Unsafe.As<Array>(parent[position])!;
        if (!parent.Owns(position))
        {
            parent.Set(position, leaf = Leaves.Copy(leaf, Width, Width), isOwned: true);
        }

        if (!Leaves.TryWrite(leaf, index & Mask, item))
        {
            parent.Set(position, leaf = Leaves.Widen(leaf, Width), isOwned: true);
            Leaves.TryWrite(leaf, index & Mask, item);
        }

        return this;
    }

    public TrieVector PopInPlace()
    {
        if (_count == 0)
        {
            throw CannotPop();
        }

        _hash = 0;
        _count--;
        if (_count == _tailOffset && _count > 0)
        {
            PullTail();
        }
        else if (_ownsTail)
        {
            Leaves.Forget(_tail, _count - _tailOffset);
        }

        return this;
    }

    /// <param name="expected">How many items there will be in the end, if that is known.</param>
    [MethodImpl(AggressiveInlining)]
    private void Append(Tagged item, int expected)
    {
        int used = _count - _tailOffset;
        if (!_ownsTail || used >= _tail.Length)
        {
            used = MakeRoom(item, expected);
        }

        WriteTail(used, item, used);
        _count++;
    }

    [MethodImpl(AggressiveInlining)]
    private void WriteTail(int position, Tagged item, int used)
    {
        if (!Leaves.TryWrite(_tail, position, item))
        {
            WidenTail(position, item, used);
        }
    }

    [MethodImpl(NoInlining)]
    private void WidenTail(int position, Tagged item, int used)
    {
        _tail = Leaves.Widen(_tail, used);
        Leaves.TryWrite(_tail, position, item);
    }

    /// <summary>Gives the tail a free slot, and says which. Only a tail that grows twice gets slots to spare.</summary>
    [MethodImpl(NoInlining)]
    private int MakeRoom(Tagged item, int expected)
    {
        int used = _count - _tailOffset;
        int capacity = _ownsTail || _count == 0 ? Math.Max(used * 2, FirstCapacity) : (used & Mask) + 1;
        if (used == Width)
        {
            PushTail();
            used = 0;
        }

        capacity = Math.Min(expected > _count ? expected - _tailOffset : capacity, Width);
        _tail = used == 0 ? Leaves.For(item, capacity) : Leaves.Copy(_tail, used, capacity);
        _ownsTail = true;
        return used;
    }

    private void PushTail()
    {
        if (_tailOffset >> Bits >= 1 << _shift)
        {
            var higher = new Branch();
            higher.Set(0, _root, _ownsRoot);
            (_root, _ownsRoot) = (higher, true);
            _shift += Bits;
        }

        OwnParentOf(_tailOffset).Set(_tailOffset >> Bits, _tail, _ownsTail);
        _tailOffset += Width;
    }

    // Emptied branches stay, ready for the next push.
    private void PullTail()
    {
        _tailOffset -= Width;
        var parent = OwnParentOf(_tailOffset);
        int position = _tailOffset >> Bits;
        (_tail, _ownsTail) = (Unsafe.As<Array>(parent[position])!, parent.Owns(position));
        parent.Set(position, null, isOwned: false);
    }

    /// <summary>The lowest branch above an index, with the whole path to it owned.</summary>
    [MethodImpl(AggressiveInlining)]
    private Branch OwnParentOf(int index)
    {
        if (!_ownsRoot)
        {
            (_root, _ownsRoot) = (_root?.Copy() ?? new Branch(), true);
        }

        var node = _root!;
        for (int level = _shift; level > Bits; level -= Bits)
        {
            int position = index >> level;
            node = node.Owns(position) ? Unsafe.As<Branch>(node[position])! : node.OwnBranch(position);
        }

        return node;
    }
}
