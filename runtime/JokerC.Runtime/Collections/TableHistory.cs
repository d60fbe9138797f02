namespace JokerC.Runtime.Collections;

/// <summary>
/// Makes tries of the versions of a closed <see cref="VersionedTable"/>. Each is derived from the one made before it,
/// so that going back through many versions, as a search does, costs only their differences.
/// </summary>
internal sealed class TableHistory(Entry[] entries, VersionedTable.Change[] log, int position)
{
    // Changing a trie costs about this many times as much for each entry as building one in a batch.
    private const int PathCopyCost = 4;

    private TrieNode? _root;
    private int _count;

    public TrieNode TrieAt(int count, int changes)
    {
        int distance = Math.Abs(count - _count) + Math.Abs(changes - position);
        var root = distance <= count / PathCopyCost ? _root : null;
        int uncounted = 0;
        for (; root is not null && _count > count; _count--)
        {
            root = root.Without(entries[_count - 1].Key, entries[_count - 1].Hash, 0);
        }

        // Swapping with the log undoes a change in one direction and redoes it in the other.
        while (position != changes)
        {
            ref var change = ref log[position > changes ? --position : position++];
            ref var entry = ref entries[change.Index];
            (entry.Value, change.Value) = (change.Value, entry.Value);
            root = change.Index < _count ? root?.Assoc(entry, 0, ref uncounted) : root;
        }

        for (; root is not null && _count < count; _count++)
        {
            root = root.Assoc(entries[_count], 0, ref uncounted);
        }

        _count = count;
        return _root = root ?? TrieNode.Empty.AssocAll(entries[..count], ref uncounted);
    }
}
