namespace JokerC.Runtime.Collections;

/// <summary>A large set: the keys of a large map whose values are all nil. It is owned if that map is.</summary>
internal sealed class MapSet(Map members, Map? meta) : Set
{
    public Map Members => members;

    public override int Count => members.Count;

    public override Map? Meta => meta;

    public override bool Contains(object? item) => Contains(Tagged.Of(item));

    public override bool Contains(Tagged item) => members is TableMap table ? table.ContainsKey(item) : members.ContainsKey(item);

    public override Set Conj(object? item) => Conj(Tagged.Of(item), isOwned: false);

    public Set ConjInPlace(Tagged item) => Conj(item, members is TableMap { Stamp.IsOwned: true });

    public override Set Without(object? item) => Over(members.Without(item), isOwned: false);

    public Set WithoutInPlace(Tagged item) => Over(InPlace.Without(members, item), members is TableMap { Stamp.IsOwned: true });

    public override object WithMeta(Map? meta) => new MapSet(members, meta);

    public override Cursor Walk() => members.WalkKeys();

    private MapSet Conj(Tagged item, bool isOwned) => members is TableMap table ? Over(table.Including(item, isOwned), isOwned)
        : members.ContainsKey(item) ? this
        : new MapSet(members.Assoc(item.Box(), null), meta);

    private MapSet Over(Map changed, bool isOwned)
    {
        if (isOwned)
        {
            ForgetHash();
        }

        return ReferenceEquals(changed, members) ? this : new MapSet(changed, meta);
    }
}
