namespace JokerC.Stdlib.Bolt;

/// <summary>Reads the trees of one committed state. Damage is an <see cref="InvalidDataException"/>.</summary>
internal sealed class Snapshot(LockedFile file, Meta meta)
{
    // Every branch forks, so no real tree comes near this.
    private const int GreatestDepth = 100;

    public LockedFile File => file;

    public Meta Meta => meta;

    /// <summary>The depth of a child, for a walk that a damaged file could lead in a circle.</summary>
    public static int Below(int depth) => depth < GreatestDepth ? depth + 1 : throw new InvalidDataException("its pages refer to each other in a circle");

    public PageHeader HeaderOf(long id)
    {
        Span<byte> start = stackalloc byte[PageHeader.Size];
        var header = id >= Meta.Pages && id < meta.PageCount && id < file.Length / meta.PageSize && file.TryRead(start, id * meta.PageSize)
            ? PageHeader.Read(start)
            : throw new InvalidDataException($"page {id} lies outside the file");
        return header.Id == id && id + header.Overflow < Math.Min(meta.PageCount, file.Length / meta.PageSize)
            ? header
            : throw new InvalidDataException($"page {id} is damaged or cut short");
    }

    /// <summary>A page with its overflow.</summary>
    public byte[] ReadPage(long id)
    {
        long size = (HeaderOf(id).Overflow + 1L) * meta.PageSize;
        byte[] page = size <= Array.MaxLength ? GC.AllocateUninitializedArray<byte>((int)size) : throw new IOException($"page {id} holds more than 2 GB");
        return file.TryRead(page, id * meta.PageSize) ? page : throw new InvalidDataException($"page {id} is cut short");
    }

    public Node ReadNode(long id) => Node.Decode(ReadPage(id));

    public Node RootOf(Bucket bucket) => bucket.IsInline ? Node.Decode(bucket.InlinePage) : ReadNode(bucket.RootPage);

    public Entry? Find(Bucket bucket, byte[] key)
    {
        var node = RootOf(bucket);
        for (int depth = 0; !node.IsLeaf; depth = Below(depth))
        {
            node = ReadNode(node.Entries[node.ChildFor(key)].Child);
        }

        return node.Search(key) is >= 0 and var index ? node.Entries[index] : null;
    }

    public Bucket? FindBucket(byte[] name) => Find(meta.Root, name) is { IsBucket: true } entry ? Bucket.Decode(entry.Value) : null;

    /// <summary>Visits, in order, the entries whose keys start with the prefix.</summary>
    public void Scan(Bucket bucket, byte[] prefix, Action<Entry> visit) => Scan(RootOf(bucket), prefix, visit, depth: 0);

    /// <summary>Every page of a bucket and of the buckets nested in it.</summary>
    public HashSet<long> PagesOf(Bucket bucket)
    {
        HashSet<long> pages = [];
        Stack<long> pending = new(bucket.IsInline ? [] : [bucket.RootPage]);
        while (pending.TryPop(out long id))
        {
            byte[] page = ReadPage(id);
            for (int i = 0; i < page.Length / meta.PageSize; i++)
            {
                if (!pages.Add(id + i))
                {
                    throw new InvalidDataException($"page {id + i} is used twice");
                }
            }

            var node = Node.Decode(page);
            foreach (var entry in node.Entries)
            {
                if (!node.IsLeaf)
                {
                    pending.Push(entry.Child);
                }
                else if (entry.IsBucket && Bucket.Decode(entry.Value) is { IsInline: false } nested)
                {
                    pending.Push(nested.RootPage);
                }
            }
        }

        return pages;
    }

    /// <summary>False once the keys have gone past the prefix.</summary>
    private bool Scan(Node node, byte[] prefix, Action<Entry> visit, int depth)
    {
        for (int i = node.ChildFor(prefix); i < node.Entries.Count; i++)
        {
            var entry = node.Entries[i];
            if (node.IsLeaf && entry.Key.Span.StartsWith(prefix))
            {
                visit(entry);
            }
            else if (node.IsLeaf ? entry.Key.Span.SequenceCompareTo(prefix) > 0 : !Scan(ReadNode(entry.Child), prefix, visit, Below(depth)))
            {
                return false;
            }
        }

        return true;
    }
}
