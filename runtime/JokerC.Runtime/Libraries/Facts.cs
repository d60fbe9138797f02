namespace JokerC.Runtime.Libraries;

// What the compiler may assume of one arity of a function. It assumes the worst of whatever is not declared: that the
// function keeps its arguments, has effects, and gives anything that its C# result type allows.

[Flags]
internal enum Facts
{
    None = 0,

    /// <summary>Has no effect and calls no function, though it may throw or realise a lazy argument.</summary>
    Pure = 1,

    /// <summary>
    /// Is pure, realises nothing, and throws only for a wrong <see cref="AmountAttribute"/>. So a call may be dropped
    /// or put off.
    /// </summary>
    Total = 2 | Pure,

    /// <summary>Never throws for Ints and Doubles.</summary>
    SafeOnNumbers = 4,

    /// <summary>With a Double for one argument, it works on the other as a Double.</summary>
    Contagious = 8,

    /// <summary>Is mostly given Ints.</summary>
    ForInts = 16,

    /// <summary>Is mostly given numbers of one kind.</summary>
    ForLikeNumbers = 32,

    /// <summary><c>(f a b c)</c> is <c>(f (f a b) c)</c>.</summary>
    FoldsLeft = 64,

    /// <summary><c>(f a b c)</c> is <c>(and (f a b) (f b c))</c>.</summary>
    Chains = 128,

    /// <summary>Gives a vector or sequence of exactly its arguments.</summary>
    Gathers = 256 | Total,
}

[AttributeUsage(AttributeTargets.Method)]
internal sealed class IsAttribute(Facts facts) : Attribute
{
    public Facts Facts => facts;
}

/// <summary>The type of the result, from those of the parameters: <c>seq(item(coll))|nil</c>. TypeRules lists the words.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class GivesAttribute(string rule) : Attribute
{
    public string Rule => rule;
}

/// <summary>The function tells whether its argument is of exactly these kinds: <c>int|double</c>.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class TestsAttribute(string kinds) : Attribute
{
    public string Kinds => kinds;
}

/// <summary>
/// The function walks this argument at most once, with a cursor, and neither keeps nor returns it. The compiler may
/// then hand it a lazy sequence that makes no cells.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class ConsumedAttribute : Attribute;

/// <summary>The function looks at the first cells of this argument, without a cursor, and keeps none.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class PeekedAttribute : Attribute;

/// <summary>The function gives a tail of this argument, without a cursor.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class ForwardedAttribute : Attribute;

/// <summary>The function only looks at this argument: nothing that outlives the call holds it or any part of it.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class ReadAttribute : Attribute;

/// <summary>
/// The function gives one item or value of this argument, and keeps no other part: the one at its
/// <see cref="KeyAttribute"/> argument, or at the position given here.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class SearchedAttribute(int position = -1) : Attribute
{
    public int Position => position;
}

/// <summary>The function gives a changed copy of this argument, and has an <see cref="InPlaceAttribute"/> twin.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class UpdatedAttribute : Attribute;

/// <summary>The function gives this argument itself, unless it is a sequence, and does not keep it.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class PassedAttribute : Attribute;

/// <summary>The key that the function looks up, or the one whose value it replaces or removes.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class KeyAttribute : Attribute;

/// <summary>The value that the function puts under its <see cref="KeyAttribute"/> argument.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class StoredAttribute : Attribute;

/// <summary>A number of items. Anything but a number throws at once, even if the function is lazy.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class AmountAttribute : Attribute;

/// <summary>The function does nothing with this argument but call it: with arguments of these types, if they are given.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class CalledAttribute(string arguments = "") : Attribute
{
    public string Arguments => arguments;
}
