using System.Numerics;
using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Collections;

/// <summary>
/// A node of a CHAMP trie: five bits of the hash choose an entry, a child or nothing.
/// Once the hash is used up, a node is a plain list of entries that collide.
/// </summary>
internal sealed class TrieNode(uint entryBits, uint childBits, Entry[] entries, TrieNode[] children)
{
    private const int Bits = 5;
    private const int Width = 1 << Bits;
    private const int HashBits = 32;

    private readonly uint _entryBits = entryBits;
    private readonly uint _childBits = childBits;
    private readonly Entry[] _entries = entries;
    private readonly TrieNode[] _children = children;

    public static TrieNode Empty { get; } = new(0, 0, [], []);

    public bool TryFind(Tagged key, int hash, out Entry entry)
    {
        var node = this;
        int shift = 0;
        for (; shift < HashBits && (node._childBits & BitOf(hash, shift)) != 0; shift += Bits)
        {
            node = node._children[IndexOf(node._childBits, BitOf(hash, shift))];
        }

        int index = node.IndexOfEntry(key, hash, shift);
        entry = index < 0 ? default : node._entries[index];
        return index >= 0;
    }

    /// <summary>This node with an entry put in, in place of any for the same key.</summary>
    public TrieNode With(in Entry entry, int shift = 0)
    {
        uint bit = shift < HashBits ? BitOf(entry.Hash, shift) : 0;
        if ((_childBits & bit) != 0)
        {
            var changed = Arrays.Copy(_children);
            ref var child = ref changed[IndexOf(_childBits, bit)];
            child = child.With(entry, shift + Bits);
            return new TrieNode(_entryBits, _childBits, _entries, changed);
        }

        if (IndexOfEntry(entry.TaggedKey, entry.Hash, shift) is >= 0 and int present)
        {
            var changed = Arrays.Copy(_entries);
            changed[present] = entry;
            return new TrieNode(_entryBits, _childBits, changed, _children);
        }

        int index = IndexOf(_entryBits, bit);
        if ((_entryBits & bit) == 0)
        {
            return new TrieNode(_entryBits | bit, _childBits, Arrays.Insert(_entries, index, entry), _children);
        }

        var both = OfTwo(_entries[index], entry, shift + Bits);
        var more = Arrays.Insert(_children, IndexOf(_childBits, bit), both);
        return new TrieNode(_entryBits ^ bit, _childBits | bit, Arrays.Remove(_entries, index), more);
    }

    /// <summary>Copies every entry below this node, and gives the position after the last.</summary>
    public int CopyTo(Entry[] target, int position)
    {
        _entries.CopyTo(target, position);
        position += _entries.Length;
        foreach (var child in _children)
        {
            position = child.CopyTo(target, position);
        }

        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SlotOf(int hash, int shift) => (hash >>> shift) & (Width - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint BitOf(int hash, int shift) => 1u << SlotOf(hash, shift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IndexOf(uint bits, uint bit) => BitOperations.PopCount(bits & (bit - 1));

    private static TrieNode OfTwo(in Entry first, in Entry second, int shift)
    {
        if (shift >= HashBits)
        {
            return new TrieNode(0, 0, [first, second], []);
        }

        uint firstBit = BitOf(first.Hash, shift);
        uint secondBit = BitOf(second.Hash, shift);
        return firstBit == secondBit
            ? new TrieNode(0, firstBit, [], [OfTwo(first, second, shift + Bits)])
            : new TrieNode(firstBit | secondBit, 0, firstBit < secondBit ? [first, second] : [second, first], []);
    }

    private int IndexOfEntry(Tagged key, int hash, int shift)
    {
        if (shift < HashBits)
        {
            uint bit = BitOf(hash, shift);
            int index = IndexOf(_entryBits, bit);
            return (_entryBits & bit) != 0 && _entries[index].Matches(key, hash) ? index : -1;
        }

        int collision = _entries.Length - 1;
        while (collision >= 0 && !_entries[collision].Matches(key, hash))
        {
            collision--;
        }

        return collision;
    }
}
