namespace JokerC.Backend.Streams;

/// <summary>What a program reads of a stream's records, or of one field of them.</summary>
/// <param name="fallback">What every lookup of this field gives where it is missing.</param>
internal sealed class Usage(object? fallback)
{
    public object? Fallback => fallback;

    /// <summary>Something may see all of it.</summary>
    public bool IsWhole { get; set; }

    /// <summary>It is put in a collection or a var.</summary>
    public bool IsKept { get; set; }

    public OrderedDictionary<object, Usage> Fields { get; } = [];

    public int CountLeaves() => IsWhole || Fields.Count == 0 ? 1 : Fields.Values.Sum(each => each.CountLeaves());
}

/// <summary>Where a value has the records of a stream. What cannot be said so is given up: see <see cref="Escape"/>.</summary>
internal abstract record Holding
{
    /// <summary>Nil, or no value at all.</summary>
    public static readonly Holding Nothing = new Simple(nameof(Nothing));

    /// <summary>Any value. The records in it count as wholly seen.</summary>
    public static readonly Holding Unknown = new Simple(nameof(Unknown));

    private const int DeepestNesting = 6;

    private int Depth => Insides.Length == 0 ? 0 : 1 + Insides.Max(inner => inner.Depth);

    private Holding[] Insides => this switch
    {
        Sequence sequence => [sequence.Each],
        Table table => [table.Each],
        Pair pair => [pair.First, pair.Second],
        _ => [],
    };

    public static Holding operator |(Holding left, Holding right) => (left, right) switch
    {
        _ when left.Depth > DeepestNesting || right.Depth > DeepestNesting => Escape(left, right),
        _ when left == right || right == Nothing => left,
        _ when left == Nothing => right,
        (Pair a, Pair b) => new Pair(a.First | b.First, a.Second | b.Second),
        (Sequence or Pair, Sequence or Pair) => new Sequence(left.Item() | right.Item()),
        (Table a, Table b) => new Table(a.Each | b.Each),
        _ => Escape(left, right),
    };

    /// <summary>Notes that anything may be done with the values.</summary>
    public static Holding Escape(params Holding[] values)
    {
        Array.ForEach(values, value => value.Mark(usage => usage.IsWhole = true));
        return Unknown;
    }

    public Holding Kept()
    {
        Mark(usage => usage.IsKept = true);
        return this;
    }

    /// <summary>Any item of the value as a sequence.</summary>
    public Holding Item() => this switch
    {
        Sequence sequence => sequence.Each,
        Pair pair => pair.First | pair.Second,
        Table table => new Pair(Unknown, table.Each),
        _ => this == Nothing ? Nothing : Escape(this),
    };

    private void Mark(Action<Usage> mark)
    {
        if (this is Part part)
        {
            mark(part.Usage);
        }

        Array.ForEach(Insides, inner => inner.Mark(mark));
    }

    /// <summary>A record, or a field of one.</summary>
    public sealed record Part(Usage Usage) : Holding;

    /// <summary>A vector or a sequence; never a set, which would hash its items.</summary>
    public sealed record Sequence(Holding Each) : Holding;

    /// <summary>A map, by its values.</summary>
    public sealed record Table(Holding Each) : Holding;

    public sealed record Pair(Holding First, Holding Second) : Holding;

    private sealed record Simple(string Name) : Holding;
}
