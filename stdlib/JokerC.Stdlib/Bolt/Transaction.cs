namespace JokerC.Stdlib.Bolt;

/// <summary>One change. It writes only to free pages until its last step, which swaps the meta page, so it happens whole or not at all.</summary>
internal sealed class Transaction(Snapshot snapshot)
{
    private readonly FreeList _pages = new(snapshot);
    private readonly List<(long Id, byte[] Bytes)> _writes = [];

    private delegate void PageWriter(Span<byte> page, long id, uint overflow);

    private int PageSize => snapshot.Meta.PageSize;

    /// <summary>The bucket with the key's entry replaced, or removed if there is no replacement.</summary>
    public Bucket Edit(Bucket bucket, byte[] key, Entry? replacement)
    {
        var root = EditRoot(bucket, key, replacement);
        return root.IsLeaf && root.Size <= PageSize / 4 && !root.Entries.Exists(entry => entry.IsBucket)
            ? Bucket.Inline(root, bucket.Sequence)
            : new Bucket(StoreRoot(root), bucket.Sequence);
    }

    public void Release(Bucket bucket) => _pages.Release(snapshot.PagesOf(bucket));

    /// <summary>Makes the name stand for the bucket, or for none, durably.</summary>
    public void Commit(byte[] name, Bucket? bucket)
    {
        var before = snapshot.Meta;
        long root = StoreRoot(EditRoot(before.Root, name, bucket is null ? null : new Entry(name, bucket.Encode(), IsBucket: true)));
        long freeList = Store(_pages.Size, _pages.WriteTo);
        var after = new Meta(PageSize, before.Root with { RootPage = root }, freeList, _pages.PageCount, before.TransactionId + 1);
        foreach (var (id, bytes) in _writes)
        {
            snapshot.File.Write(bytes, id * PageSize);
        }

        snapshot.File.Sync();
        Span<byte> meta = stackalloc byte[Meta.Size];
        after.WriteTo(meta);
        snapshot.File.Write(meta, after.Page * PageSize);
        snapshot.File.Sync();
    }

    private Node EditRoot(Bucket bucket, byte[] key, Entry? replacement) =>
        Edit(bucket.IsInline ? snapshot.RootOf(bucket) : Take(bucket.RootPage), key, replacement, depth: 0);

    /// <summary>Changes the node in memory, and stores the changed nodes below it.</summary>
    private Node Edit(Node node, byte[] key, Entry? replacement, int depth)
    {
        var entries = node.Entries;
        if (node.IsLeaf)
        {
            int found = node.Search(key);
            int at = found >= 0 ? found : ~found;
            entries.RemoveRange(at, found >= 0 ? 1 : 0);
            entries.InsertRange(at, replacement is { } entry ? [entry] : []);
            return node;
        }

        int index = node.ChildFor(key);
        var child = Edit(Take(entries[index].Child), key, replacement, Snapshot.Below(depth));
        entries.RemoveAt(index);
        if (replacement is null && entries.Count > 0 && (child.Size < PageSize / 4 || child.Entries.Count < child.FewestEntries))
        {
            bool joinsLeft = index > 0;
            index -= joinsLeft ? 1 : 0;
            var sibling = Take(entries[index].Child);
            entries.RemoveAt(index);
            child.Entries.InsertRange(
                joinsLeft ? 0 : child.Entries.Count,
                sibling.IsLeaf == child.IsLeaf ? sibling.Entries : throw new InvalidDataException("its leaves lie at different depths"));
        }

        entries.InsertRange(index, StorePieces(child));
        return node;
    }

    /// <summary>Reads a node that is about to move to a new page.</summary>
    private Node Take(long id)
    {
        _pages.Release(snapshot.HeaderOf(id));
        return snapshot.ReadNode(id);
    }

    /// <summary>Adds or drops a level, so that the tree has one root and no branch with one child.</summary>
    private long StoreRoot(Node root)
    {
        while (root.IsLeaf || root.Entries.Count != 1)
        {
            if (root.Entries.Count == 0)
            {
                return Store(PageHeader.Size, new Node(isLeaf: true, []).WriteTo);
            }

            root = new Node(isLeaf: false, StorePieces(root));
        }

        return root.Entries[0].Child;
    }

    private List<Entry> StorePieces(Node node) =>
        [.. node.Split(PageSize).Select(piece => new Entry(piece.Entries[0].Key, default, Child: Store(piece.Size, piece.WriteTo)))];

    private long Store(long size, PageWriter write)
    {
        int count = size <= Array.MaxLength - PageSize ? (int)((size + PageSize - 1) / PageSize) : throw new IOException("value too large");
        long id = _pages.Allocate(count);
        byte[] bytes = new byte[count * PageSize];
        write(bytes, id, (uint)(count - 1));
        _writes.Add((id, bytes));
        return id;
    }
}
