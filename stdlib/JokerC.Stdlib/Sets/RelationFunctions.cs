using JokerC.Stdlib.Core;

namespace JokerC.Stdlib.Sets;

/// <summary>Relational algebra: a relation is a collection of maps, its rows.</summary>
[Library("joker.set")]
internal static class RelationFunctions
{
    [Function("project", Doc = "A set of the rows of xrel, each cut down to the keys ks.")]
    public static Set Project(object? xrel, object? ks) => MapRows(xrel, row => MapFunctions.SelectKeys(row, ks));

    [Function("rename", Doc = "A set of the rows of xrel, each with its keys renamed as by rename-keys.")]
    public static Set Rename(object? xrel, object? kmap) => MapRows(xrel, row => RenameKeys(row, kmap));

    [Function("rename-keys", Doc = "map with each key that kmap has moved to the key that kmap gives for it.")]
    public static object? RenameKeys(object? map, object? kmap)
    {
        var renames = kmap is null ? Map.Empty : Args.As<Map>(kmap);
        var result = map;
        foreach (var (old, _) in renames)
        {
            result = UpdateFunctions.Dissoc(result, old);
        }

        foreach (var (old, renamed) in renames)
        {
            if (LookupFunctions.TryFind(map, old, out var value))
            {
                result = UpdateFunctions.Assoc(result, renamed, value);
            }
        }

        return result;
    }

    [Function("map-invert", Doc = "A map from each value of m to its key. Of several keys with one value, the last wins.")]
    public static Map Invert(object? m)
    {
        var inverse = new MapBuilder();
        foreach (var entry in Seqs.Walk(m))
        {
            inverse.Set(SequenceFunctions.Second(entry), SequenceFunctions.First(entry));
        }

        return inverse.Build();
    }

    [Function("index", Doc = "A map from each combination of values for the keys ks, as a map, to the set of rows of xrel that have it.")]
    public static Map Index(object? xrel, object? ks)
    {
        var index = new MapBuilder();
        foreach (var row in Seqs.Walk(xrel))
        {
            ((SetBuilder)(index.Slot(MapFunctions.SelectKeys(row, ks), out _) ??= new SetBuilder())).Add(row);
        }

        foreach (ref var entry in index.Entries)
        {
            entry.Value.Reference = ((SetBuilder)entry.Value.Reference!).Build();
        }

        return index.Build();
    }

    [Function("join", Doc = "A set of the merged pairs of rows that agree on the keys the relations share, "
        + "or on those that km maps from xrel to yrel.")]
    public static Set Join(object? xrel, object? yrel)
    {
        if (LookupFunctions.IsEmpty(xrel) || LookupFunctions.IsEmpty(yrel))
        {
            return Set.Empty;
        }

        var shared = SetFunctions.Intersection(KeysOfFirstRow(xrel), KeysOfFirstRow(yrel));
        return Join(xrel, yrel, Zipper.Zip(shared, shared));
    }

    [Function("join")]
    public static Set Join(object? xrel, object? yrel, object? km)
    {
        // The smaller relation is the one to index.
        var (indexed, scanned, toIndexedKeys) = LookupFunctions.Count(xrel) <= LookupFunctions.Count(yrel) ? (xrel, yrel, Invert(km)) : (yrel, xrel, km);
        var index = Index(indexed, MapFunctions.Values(toIndexedKeys));
        var scannedKeys = MapFunctions.Keys(toIndexedKeys);
        var joined = new SetBuilder();
        foreach (var row in Seqs.Walk(scanned))
        {
            foreach (var match in Seqs.Walk(index.Get(RenameKeys(MapFunctions.SelectKeys(row, scannedKeys), toIndexedKeys))))
            {
                joined.Add(MapFunctions.Merge(match, row));
            }
        }

        return joined.Build();
    }

    private static Set KeysOfFirstRow(object? relation) => CollectionFunctions.ToSet(MapFunctions.Keys(SequenceFunctions.First(relation)));

    private static Set MapRows(object? relation, Func<object?, object?> change)
    {
        var rows = new SetBuilder();
        foreach (var row in Seqs.Walk(relation))
        {
            rows.Add(change(row));
        }

        return rows.Build(Metadata.Of(relation));
    }
}
