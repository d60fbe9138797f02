using static System.Buffers.Binary.BinaryPrimitives;

namespace JokerC.Stdlib.Bolt;

/// <summary>Hands out pages for one transaction. Those that it releases are not among them: the last commit still needs those.</summary>
internal sealed class FreeList
{
    // This count in the header says that the real one is the first item.
    private const int CountFollows = ushort.MaxValue;

    private readonly List<long> _free;
    private readonly List<long> _released = [];

    public FreeList(Snapshot snapshot)
    {
        PageCount = snapshot.Meta.PageCount;
        if (PageCount > snapshot.File.Length / snapshot.Meta.PageSize)
        {
            throw new InvalidDataException($"the file is shorter than its {PageCount} pages");
        }

        if (snapshot.Meta.FreeListPage is var stored && stored == -1)
        {
            _free = Unreachable(snapshot);
        }
        else
        {
            _free = Decode(snapshot.ReadPage(stored));
            Release(snapshot.HeaderOf(stored));
        }
    }

    public long PageCount { get; private set; }

    /// <summary>The most bytes that the list can need.</summary>
    public long Size => PageHeader.Size + (sizeof(long) * (1L + _free.Count + _released.Count));

    /// <summary>The first of that many pages in a row.</summary>
    public long Allocate(int count)
    {
        for (int i = 0; i + count <= _free.Count; i++)
        {
            if (_free[i] is var first && _free[i + count - 1] == first + count - 1)
            {
                _free.RemoveRange(i, count);
                return first;
            }
        }

        PageCount += count;
        return PageCount - count;
    }

    public void Release(IEnumerable<long> pages) => _released.AddRange(pages);

    public void Release(PageHeader page)
    {
        for (long id = page.Id; id <= page.Id + page.Overflow; id++)
        {
            _released.Add(id);
        }
    }

    public void WriteTo(Span<byte> page, long id, uint overflow)
    {
        var ids = Checked([.. _free, .. _released]);
        new PageHeader(id, PageKind.FreeList, (ushort)Math.Min(ids.Count, CountFollows), overflow).WriteTo(page);
        if (ids.Count >= CountFollows)
        {
            ids.Insert(0, ids.Count);
        }

        for (int i = 0; i < ids.Count; i++)
        {
            WriteInt64LittleEndian(page[(PageHeader.Size + (i * sizeof(long)))..], ids[i]);
        }
    }

    private static List<long> Unreachable(Snapshot snapshot)
    {
        var used = snapshot.PagesOf(snapshot.Meta.Root);
        List<long> ids = [];
        for (long id = Meta.Pages; id < snapshot.Meta.PageCount; id++)
        {
            if (!used.Contains(id))
            {
                ids.Add(id);
            }
        }

        return ids;
    }

    private List<long> Decode(ReadOnlySpan<byte> page)
    {
        var header = PageHeader.Read(page);
        var items = page[(PageHeader.Size + (header.Count == CountFollows ? sizeof(long) : 0))..];
        long count = header.Count == CountFollows ? ReadInt64LittleEndian(page[PageHeader.Size..]) : header.Count;
        if (header.Kind != PageKind.FreeList || count < 0 || count > items.Length / sizeof(long))
        {
            throw new InvalidDataException($"page {header.Id} is not a list of free pages");
        }

        List<long> ids = new((int)count);
        for (int i = 0; i < count; i++)
        {
            ids.Add(ReadInt64LittleEndian(items[(i * sizeof(long))..]));
        }

        return Checked(ids);
    }

    private List<long> Checked(List<long> ids)
    {
        ids.Sort();
        for (int i = 0; i < ids.Count; i++)
        {
            if (ids[i] < (i == 0 ? Meta.Pages : ids[i - 1] + 1) || ids[i] >= PageCount)
            {
                throw new InvalidDataException($"page {ids[i]} cannot be free");
            }
        }

        return ids;
    }
}
