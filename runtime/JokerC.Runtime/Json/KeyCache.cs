namespace JokerC.Runtime.Json;

/// <summary>The keys that a scanner has met. It starts afresh when it has grown large, so ever new keys cannot fill memory.</summary>
internal sealed class KeyCache(bool keywords)
{
    private const int TableSize = 1 << 10;
    private const int MostNodes = 1 << 13;

    // Comparing a literal reads past the end of the input by as much as its length.
    private const int LongestLiteral = InputReader.Padding;

    private KeyNode?[] _table = new KeyNode?[TableSize];
    private int _nodeCount;

    // Made once the cache has overflowed, which shows that keys are data. From then on a key must come twice to be kept.
    private int[]? _lastHashes;

    /// <summary>Stands for the key above a top-level value.</summary>
    public KeyNode Top { get; private set; } = new(null, null, []);

    /// <summary>The node for a key's checked text, with its quotes, after previous.</summary>
    public KeyNode Find(KeyNode? previous, ReadOnlySpan<byte> literal, bool isPlain)
    {
        if (literal.Length > LongestLiteral || previous is { IsCached: false } or { Count: >= Shape.MaxKeys })
        {
            return new KeyNode(previous, KeyOf(NameOf(literal, isPlain)), []);
        }

        int hash = previous?.Hash ?? 0;
        foreach (byte unit in literal)
        {
            hash = (hash ^ unit) * 16777619;
        }

        int index = (hash ^ (hash >>> 16)) & (TableSize - 1);
        ref KeyNode? slot = ref _table[index];
        if (slot is not null && slot.Previous == previous && literal.SequenceEqual(slot.Literal))
        {
            return slot;
        }

        // A key with a replaced character must be scanned each time: it may call for a warning or an error.
        string name = NameOf(literal, isPlain);
        if ((!isPlain && name.Contains('\uFFFD')) || !IsWorthKeeping(index, hash))
        {
            return new KeyNode(previous, KeyOf(name), []);
        }

        KeyNode node = slot = new KeyNode(previous, KeyOf(name), literal) { Hash = hash };
        if (++_nodeCount > MostNodes)
        {
            (_table, _nodeCount, Top) = (new KeyNode?[TableSize], 0, new KeyNode(null, null, []));
            _lastHashes ??= new int[TableSize];
        }

        return node;
    }

    private static string NameOf(ReadOnlySpan<byte> literal, bool isPlain) => isPlain ? Utf8.Decode(literal[1..^1]) : JsonStrings.Unescape(literal[1..^1]);

    private bool IsWorthKeeping(int index, int hash)
    {
        if (_lastHashes is null || _lastHashes[index] == hash)
        {
            return true;
        }

        _lastHashes[index] = hash;
        return false;
    }

    private object KeyOf(string name) => keywords ? Keyword.Intern(name) : name;
}
