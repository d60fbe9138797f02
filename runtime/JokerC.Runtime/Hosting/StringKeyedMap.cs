namespace JokerC.Runtime.Hosting;

/// <summary>A dictionary from C#, which has no keyword syntax: the key "name" is also found, changed and removed as :name.</summary>
internal sealed class StringKeyedMap(Map entries) : Map
{
    public override int Count => entries.Count;

    public override Map? Meta => entries.Meta;

    public override string TypeName => entries.TypeName;

    public override Map Strict => entries;

    public override bool TryGet(object? key, out object? value) => entries.TryGet(Resolve(key), out value);

    public override Map Assoc(object? key, object? value) => new StringKeyedMap(entries.Assoc(Resolve(key), value));

    public override Map Without(object? key) => new StringKeyedMap(entries.Without(Resolve(key)));

    public override object WithMeta(Map? meta) => new StringKeyedMap((Map)entries.WithMeta(meta));

    public override EntryWalker GetEnumerator() => entries.GetEnumerator();

    private object? Resolve(object? key) =>
        key is Keyword keyword && entries.ContainsKey(keyword.FullName) && !entries.ContainsKey(key) ? keyword.FullName : key;
}
