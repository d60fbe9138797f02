using System.Collections.Immutable;

namespace JokerC.Backend.Updates;

/// <summary>Which parts of a collection later code may read: only those at some keys, or all but those.</summary>
internal sealed record Demand(bool IsAllBut, ImmutableArray<object> Keys)
{
    public static readonly Demand All = new(true, []);

    /// <param name="key">As <see cref="Holder.Key"/> has it.</param>
    public static Demand Only(object? key) => key is null ? All : new(false, [key]);

    /// <summary>Two constants are known to differ; a local may hold anything.</summary>
    public static bool MayBeSame(object? left, object? right) =>
        left is null or Local || right is null or Local || left.Equals(right);

    /// <summary>The demand on a collection, when this is the demand on a copy with a key replaced.</summary>
    public Demand BeforeReplacing(object? key) => new(true, [.. IsAllBut ? Keys : [], .. key is null ? [] : (object[])[key]]);

    public bool Spares(object? key) => IsAllBut ? key is not null && Keys.Contains(key) : Keys.All(read => !MayBeSame(read, key));

    public Demand Union(Demand other) => ReferenceEquals(this, other) ? this
        : IsAllBut ? new(true, Keys.RemoveAll(key => !other.Spares(key)))
        : other.IsAllBut ? other.Union(this)
        : new(false, [.. Keys.Union(other.Keys)]);
}

/// <summary>The holders that later code may read, and how much of each.</summary>
internal readonly record struct LiveSet(ImmutableDictionary<Holder, Demand> Demands)
{
    public static LiveSet Empty => new(ImmutableDictionary<Holder, Demand>.Empty);

    public Demand? this[Holder holder] => Demands.GetValueOrDefault(holder);

    public LiveSet With(Holder holder, Demand demand) => new(Demands.SetItem(holder, this[holder]?.Union(demand) ?? demand));

    public LiveSet Without(Holder? holder) => holder is null ? this : new(Demands.Remove(holder));

    public LiveSet Union(LiveSet other) => ReferenceEquals(Demands, other.Demands) ? this
        : other.Demands.Aggregate(this,
            (all, entry) => ReferenceEquals(all[entry.Key], entry.Value) ? all : all.With(entry.Key, entry.Value));

    /// <summary>The live holders of parts of a holder's value, at any depth.</summary>
    public IEnumerable<Holder> PartsOf(Holder whole) =>
        Demands.Keys.Where(holder => holder.PartOf(whole) is not null).OrderBy(holder => holder.Number);

    /// <summary>Whether later code can reach a holder's value through the collections that it is a part of.</summary>
    public bool ReachesFromAbove(Holder holder)
    {
        for (var part = holder; part.Parent is { } parent; part = parent)
        {
            var (known, key) = (part, part.Key);
            var hasRival = Demands.Keys.Any(other => other.PartOf(parent) is { } rival
                && rival != known && Demand.MayBeSame(rival.Key, key));
            if (hasRival || this[parent]?.Spares(key) == false)
            {
                return true;
            }
        }

        return false;
    }
}
