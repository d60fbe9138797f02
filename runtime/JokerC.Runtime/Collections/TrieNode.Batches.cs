using System.Numerics;
using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Collections;

// Adding many entries at once: a radix sort by hash lets each node be rebuilt once and not once for each entry.
internal sealed partial class TrieNode
{
    /// <summary>This root with a batch of distinct keys put in. The batch is used as scratch space.</summary>
    public TrieNode AssocAll(Entry[] batch, ref int count) => AssocAll(batch, new Entry[batch.Length], 0, ref count);

    /// <summary>Sorts a batch by slot into <paramref name="sorted"/>, and gives where each slot's entries end.</summary>
    private static void SortBySlot(Span<Entry> batch, Span<Entry> sorted, int shift, Span<int> ends)
    {
        foreach (ref var entry in batch)
        {
            ends[SlotOf(entry.Hash, shift)]++;
        }

        for (int slot = 0, start = 0; slot < Width; slot++)
        {
            (ends[slot], start) = (start, start + ends[slot]);
        }

        foreach (ref var entry in batch)
        {
            sorted[ends[SlotOf(entry.Hash, shift)]++] = entry;
        }
    }

    private TrieNode AssocAll(Span<Entry> batch, Span<Entry> scratch, int shift, ref int count)
    {
        if (batch.Length <= 2 || shift >= HashBits)
        {
            var node = this;
            foreach (ref var entry in batch)
            {
                node = node.Assoc(entry, shift, ref count);
            }

            return node;
        }

        Span<int> ends = stackalloc int[Width];
        SortBySlot(batch, scratch, shift, ends);

        Slots<Entry> entries = default;
        Slots<TrieNode> children = default;
        uint newEntryBits = 0;
        uint newChildBits = 0;
        for (int slot = 0, start = 0; slot < Width; start = ends[slot++])
        {
            uint bit = 1u << slot;
            var group = scratch[start..ends[slot]];
            bool hasEntry = (_entryBits & bit) != 0;
            var child = (_childBits & bit) != 0 ? Children[IndexOf(_childBits, bit)] : null;
            var lone = hasEntry ? Entries[IndexOf(_entryBits, bit)] : default;
            if (child is null && group.Length == 1 && (!hasEntry || lone.Matches(group[0].Key, group[0].Hash)))
            {
                count += hasEntry ? 0 : 1;
                lone = hasEntry ? new Entry(lone.Key, group[0].Value, lone.Hash) : group[0];
                hasEntry = true;
            }
            else if (group.Length > 0)
            {
                int uncounted = 0;
                child ??= hasEntry ? Empty.Assoc(lone, shift + Bits, ref uncounted) : Empty;
                child = child.AssocAll(group, batch[start..ends[slot]], shift + Bits, ref count);
            }

            if (child is not null)
            {
                children[BitOperations.PopCount(newChildBits)] = child;
                newChildBits |= bit;
            }
            else if (hasEntry)
            {
                entries[BitOperations.PopCount(newEntryBits)] = lone;
                newEntryBits |= bit;
            }
        }

        return new TrieNode(
            newEntryBits,
            newChildBits,
            entries[..BitOperations.PopCount(newEntryBits)].ToArray(),
            children[..BitOperations.PopCount(newChildBits)].ToArray());
    }

    [InlineArray(Width)]
    private struct Slots<T>
    {
        private T _first;
    }
}
