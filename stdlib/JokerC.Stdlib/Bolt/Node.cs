using static System.Buffers.Binary.BinaryPrimitives;

namespace JokerC.Stdlib.Bolt;

/// <summary>In a leaf, a key with its value or nested bucket. In a branch, a child's page with the first key under it.</summary>
internal readonly record struct Entry(ReadOnlyMemory<byte> Key, ReadOnlyMemory<byte> Value, bool IsBucket = false, long Child = 0)
{
    public const int HeaderSize = 16;

    public long Size => (long)HeaderSize + Key.Length + Value.Length;
}

/// <summary>A decoded page of a B+ tree: entries in the order of their keys.</summary>
internal sealed class Node(bool isLeaf, List<Entry> entries)
{
    private const int BucketFlag = 1;

    // A page counts its entries in 16 bits.
    private const int MostEntries = ushort.MaxValue - 1;

    public bool IsLeaf => isLeaf;

    public List<Entry> Entries => entries;

    /// <summary>Go's bbolt panics on a branch with one child.</summary>
    public int FewestEntries => isLeaf ? 1 : 2;

    public long Size => PageHeader.Size + entries.Sum(entry => entry.Size);

    public static Node Decode(ReadOnlyMemory<byte> page)
    {
        var header = PageHeader.Read(page.Span);
        ReadOnlyMemory<byte> Slice(long start, long length) =>
            start + length <= page.Length ? page.Slice((int)start, (int)length) : throw new InvalidDataException($"an entry runs off page {header.Id}");

        if (header is not ({ Kind: PageKind.Leaf } or { Kind: PageKind.Branch, Count: > 0 }))
        {
            throw new InvalidDataException($"page {header.Id} is neither a leaf nor a branch");
        }

        var node = new Node(header.Kind == PageKind.Leaf, new List<Entry>(header.Count + 1));
        for (long at = PageHeader.Size; node.Entries.Count < header.Count; at += Entry.HeaderSize)
        {
            var element = Slice(at, Entry.HeaderSize).Span;
            var place = node.IsLeaf ? element[4..] : element;
            long keyAt = at + ReadUInt32LittleEndian(place);
            var key = Slice(keyAt, ReadUInt32LittleEndian(place[4..]));
            node.Entries.Add(node.IsLeaf
                ? new Entry(key, Slice(keyAt + key.Length, ReadUInt32LittleEndian(place[8..])), IsBucket: (element[0] & BucketFlag) != 0)
                : new Entry(key, default, Child: ReadInt64LittleEndian(place[8..])));
        }

        return node;
    }

    public void WriteTo(Span<byte> page, long id, uint overflow)
    {
        new PageHeader(id, isLeaf ? PageKind.Leaf : PageKind.Branch, (ushort)entries.Count, overflow).WriteTo(page);
        int at = PageHeader.Size;
        int dataAt = at + (entries.Count * Entry.HeaderSize);
        foreach (var entry in entries)
        {
            var place = page[(isLeaf ? at + 4 : at)..];
            WriteInt32LittleEndian(place, dataAt - at);
            WriteInt32LittleEndian(place[4..], entry.Key.Length);
            if (isLeaf)
            {
                WriteInt32LittleEndian(page[at..], entry.IsBucket ? BucketFlag : 0);
                WriteInt32LittleEndian(place[8..], entry.Value.Length);
            }
            else
            {
                WriteInt64LittleEndian(place[8..], entry.Child);
            }

            entry.Key.Span.CopyTo(page[dataAt..]);
            entry.Value.Span.CopyTo(page[(dataAt + entry.Key.Length)..]);
            dataAt += entry.Key.Length + entry.Value.Length;
            at += Entry.HeaderSize;
        }
    }

    /// <summary>The index of the key, or the complement of where it would go.</summary>
    public int Search(ReadOnlySpan<byte> key)
    {
        var (low, high) = (0, entries.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            int order = entries[middle].Key.Span.SequenceCompareTo(key);
            if (order == 0)
            {
                return middle;
            }

            (low, high) = order < 0 ? (middle + 1, high) : (low, middle);
        }

        return ~low;
    }

    /// <summary>The index of the branch's child that the key belongs under.</summary>
    public int ChildFor(ReadOnlySpan<byte> key) => Search(key) is var found && found >= 0 ? found : Math.Max(0, ~found - 1);

    /// <summary>Pieces that fit a page where the entries allow it; none if there are no entries. A cut leaves half a page to grow into.</summary>
    public IEnumerable<Node> Split(int pageSize)
    {
        long remaining = Size;
        for (int start = 0, end; start < entries.Count; start = end)
        {
            end = entries.Count;
            if ((remaining > pageSize || end - start > MostEntries) && end - start >= 2 * FewestEntries)
            {
                int last = Math.Min(entries.Count - FewestEntries, start + MostEntries);
                long taken = 0;
                for (end = start; end < last && (end - start < FewestEntries || taken + entries[end].Size <= pageSize / 2); end++)
                {
                    taken += entries[end].Size;
                }

                remaining -= taken;
            }

            yield return new Node(isLeaf, entries[start..end]);
        }
    }
}
