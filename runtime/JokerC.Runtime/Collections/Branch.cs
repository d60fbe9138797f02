using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Collections;

/// <summary>An inner node of a <see cref="TrieVector"/>. Its children are branches or, at the lowest level, leaves.</summary>
internal sealed class Branch
{
    private Slots _children;

    // A bit for each child that no other branch has. It means something only while this branch is owned in turn.
    private uint _owned;

    /// <summary>The child on the way to an index, which is shifted to this level.</summary>
    public object? this[int position] => _children[position & TrieVector.Mask];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Owns(int position) => (_owned >> position & 1) != 0;

    public void Set(int position, object? child, bool isOwned)
    {
        _children[position & TrieVector.Mask] = child;
        _owned = isOwned ? _owned | 1u << position : _owned & ~(1u << position);
    }

    /// <summary>A branch with the same children, of which it owns none.</summary>
    public Branch Copy() => new() { _children = _children };

    /// <summary>The branch at a position, copied or made unless this one owns it already.</summary>
    public Branch OwnBranch(int position)
    {
        if (!Owns(position))
        {
            Set(position, Unsafe.As<Branch?>(this[position])?.Copy() ?? new Branch(), isOwned: true);
        }

        return Unsafe.As<Branch>(this[position])!;
    }

    [InlineArray(TrieVector.Width)]
    private struct Slots
    {
        private object? _first;
    }
}
