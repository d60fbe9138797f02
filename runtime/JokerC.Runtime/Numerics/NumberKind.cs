namespace JokerC.Runtime.Numerics;

/// <summary>The floors of the numeric tower. A mixed operation happens on the higher of its operands' floors.</summary>
internal enum NumberKind
{
    Int,
    BigInt,
    Ratio,
    Decimal,
    Double,
    BigFloat,
}
