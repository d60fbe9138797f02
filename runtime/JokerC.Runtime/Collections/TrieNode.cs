using System.Numerics;
using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Collections;

/// <summary>
/// A node of a CHAMP trie: five bits of the hash choose an entry, a child or nothing.
/// Once the hash is used up, a node is a plain list of entries that collide.
/// </summary>
internal sealed partial class TrieNode(uint entryBits, uint childBits, Entry[] entries, TrieNode[] children)
{
    public const int MaxDepth = 8;
    private const int Bits = 5;
    private const int Width = 1 << Bits;
    private const int HashBits = 32;

    private readonly uint _entryBits = entryBits;
    private readonly uint _childBits = childBits;

    public static TrieNode Empty { get; } = new(0, 0, [], []);

    public Entry[] Entries { get; } = entries;

    public TrieNode[] Children { get; } = children;

    public bool TryGet(object? key, int hash, out object? value)
    {
        var node = this;
        for (int shift = 0; shift < HashBits; shift += Bits)
        {
            uint bit = BitOf(hash, shift);
            if ((node._childBits & bit) != 0)
            {
                node = node.Children[IndexOf(node._childBits, bit)];
                continue;
            }

            if ((node._entryBits & bit) != 0)
            {
                ref var entry = ref node.Entries[IndexOf(node._entryBits, bit)];
                if (entry.Matches(key, hash))
                {
                    value = entry.Value;
                    return true;
                }
            }

            value = null;
            return false;
        }

        int index = node.IndexOfCollision(key);
        value = index < 0 ? null : node.Entries[index].Value;
        return index >= 0;
    }

    /// <summary>This node with an entry put in, adding one to <paramref name="count"/> if its key is new.</summary>
    public TrieNode Assoc(in Entry entry, int shift, ref int count)
    {
        if (shift >= HashBits)
        {
            return AssocCollision(entry, ref count);
        }

        uint bit = BitOf(entry.Hash, shift);
        if ((_childBits & bit) != 0)
        {
            int childIndex = IndexOf(_childBits, bit);
            return WithChild(childIndex, Children[childIndex].Assoc(entry, shift + Bits, ref count));
        }

        int index = IndexOf(_entryBits, bit);
        if ((_entryBits & bit) == 0)
        {
            count++;
            return new TrieNode(_entryBits | bit, _childBits, Arrays.Insert(Entries, index, entry), Children);
        }

        ref var present = ref Entries[index];
        if (present.Matches(entry.Key, entry.Hash))
        {
            return WithValue(index, entry.Value);
        }

        count++;
        var children = Arrays.Insert(Children, IndexOf(_childBits, bit), OfTwo(present, entry, shift + Bits));
        return new TrieNode(_entryBits ^ bit, _childBits | bit, Arrays.Remove(Entries, index), children);
    }

    /// <summary>This node without a key; the same node when it lacks the key.</summary>
    public TrieNode Without(object? key, int hash, int shift)
    {
        if (shift >= HashBits)
        {
            int collision = IndexOfCollision(key);
            return collision < 0 ? this : new TrieNode(0, 0, Arrays.Remove(Entries, collision), Children);
        }

        uint bit = BitOf(hash, shift);
        int index = IndexOf(_entryBits, bit);
        if ((_childBits & bit) == 0)
        {
            return (_entryBits & bit) != 0 && Entries[index].Matches(key, hash)
                ? new TrieNode(_entryBits ^ bit, _childBits, Arrays.Remove(Entries, index), Children)
                : this;
        }

        int childIndex = IndexOf(_childBits, bit);
        var child = Children[childIndex].Without(key, hash, shift + Bits);
        if (child._childBits != 0 || child.Entries.Length > 1)
        {
            return WithChild(childIndex, child);
        }

        // A lone entry moves up, so that a trie that shrinks is as shallow as one built at that size.
        var entries = Arrays.Insert(Entries, index, child.Entries[0]);
        return new TrieNode(_entryBits | bit, _childBits ^ bit, entries, Arrays.Remove(Children, childIndex));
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

    private TrieNode WithChild(int index, TrieNode child)
    {
        if (child == Children[index])
        {
            return this;
        }

        var children = Arrays.Copy(Children);
        children[index] = child;
        return new TrieNode(_entryBits, _childBits, Entries, children);
    }

    private TrieNode WithValue(int index, object? value)
    {
        if (ReferenceEquals(Entries[index].Value, value))
        {
            return this;
        }

        var entries = Arrays.Copy(Entries);
        entries[index].Value = value;
        return new TrieNode(_entryBits, _childBits, entries, Children);
    }

    private TrieNode AssocCollision(in Entry entry, ref int count)
    {
        int index = IndexOfCollision(entry.Key);
        if (index >= 0)
        {
            return WithValue(index, entry.Value);
        }

        count++;
        return new TrieNode(0, 0, Arrays.Append(Entries, entry), Children);
    }

    private int IndexOfCollision(object? key)
    {
        for (int i = 0; i < Entries.Length; i++)
        {
            if (Equality.Equal(Entries[i].Key, key))
            {
                return i;
            }
        }

        return -1;
    }
}
