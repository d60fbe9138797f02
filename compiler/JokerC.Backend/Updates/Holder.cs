namespace JokerC.Backend.Updates;

/// <summary>
/// A local whose value may be owned. It is a root, with a mode of its own, or holds a part of another holder's value.
/// </summary>
internal sealed class Holder(Local local, Mode mode, int functionDepth, int number)
{
    public Local Local => local;

    /// <summary>That of its root.</summary>
    public Mode Mode => mode;

    /// <summary>How many function literals it is inside. In a deeper one its value has been shared.</summary>
    public int FunctionDepth => functionDepth;

    /// <summary>Orders holders, so that the same program compiles to the same bytes.</summary>
    public int Number => number;

    public Holder? Parent { get; init; }

    /// <summary>
    /// Where the parent has this part: a constant or a <see cref="Frontend.Ir.Local"/>, or null if that is not known.
    /// </summary>
    public object? Key { get; init; }

    public Holder Root => Parent?.Root ?? this;

    /// <summary>A root that holds an atom's value, which a swap may change in place.</summary>
    public bool IsAtomValue { get; init; }

    /// <summary>The part of <paramref name="ancestor"/> that is or contains this holder, or null.</summary>
    public Holder? PartOf(Holder ancestor) => Parent is null ? null : Parent == ancestor ? this : Parent.PartOf(ancestor);
}
