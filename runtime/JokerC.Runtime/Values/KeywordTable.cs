namespace JokerC.Runtime.Values;

/// <summary>Interns keywords weakly, so that a stream with ever new keys does not fill memory.</summary>
internal static class KeywordTable
{
    private static readonly Lock Gate = new();
    private static Entry?[] _buckets = new Entry?[256];
    private static int _count;

    public static Keyword Intern(string? space, string name, int hash)
    {
        lock (Gate)
        {
            ref var bucket = ref _buckets[hash & (_buckets.Length - 1)];
            for (var entry = bucket; entry is not null; entry = entry.Next)
            {
                if (entry.Hash == hash && entry.Keyword.TryGetTarget(out var known) && known.Name == name && known.Namespace == space)
                {
                    return known;
                }
            }

            var keyword = new Keyword(space, name);
            bucket = new Entry(hash, new WeakReference<Keyword>(keyword)) { Next = bucket };
            if (++_count > _buckets.Length)
            {
                Rebuild();
            }

            return keyword;
        }
    }

    private static void Rebuild()
    {
        Entry? living = null;
        _count = 0;
        foreach (var head in _buckets)
        {
            for (var entry = head; entry is not null;)
            {
                var next = entry.Next;
                if (entry.Keyword.TryGetTarget(out _))
                {
                    (entry.Next, living) = (living, entry);
                    _count++;
                }

                entry = next;
            }
        }

        _buckets = new Entry?[_count > _buckets.Length / 2 ? _buckets.Length * 2 : _buckets.Length];
        while (living is { } entry)
        {
            living = entry.Next;
            ref var bucket = ref _buckets[entry.Hash & (_buckets.Length - 1)];
            (entry.Next, bucket) = (bucket, entry);
        }
    }

    private sealed class Entry(int hash, WeakReference<Keyword> keyword)
    {
        public int Hash => hash;

        public WeakReference<Keyword> Keyword => keyword;

        public Entry? Next { get; set; }
    }
}
