namespace JokerC.Runtime.Collections;

/// <summary>A large set: the keys of a hash map whose values are all nil.</summary>
internal sealed class MapSet(Map members, Map? meta) : Set
{
    private readonly Map _members = members;

    public override int Count => _members.Count;

    public override Map? Meta => meta;

    public override bool Contains(object? item) => _members.ContainsKey(item);

    public override Set Conj(object? item) => Over(_members.Assoc(item, null));

    public override Set Without(object? item) => Over(_members.Without(item));

    public override Set Union(Set other) => other is MapSet large ? Over(_members.Merge(large._members)) : base.Union(other);

    public override object WithMeta(Map? meta) => new MapSet(_members, meta);

    public override Cursor Walk() => _members.WalkKeys();

    private MapSet Over(Map changed) => changed.Count == _members.Count ? this : new MapSet(changed, meta);
}
