namespace JokerC.Stdlib.Core;

/// <summary>Arithmetic that turns Ints into BigInts.</summary>
[Library("joker.core")]
internal static class PromotingFunctions
{
    [Function("+'")]
    public static long Add() => 0;

    [Function("+'")]
    public static object Add(object? x) => Numbers.Require(x);

    [Function("+'", Doc = "Like +, but integers add up to a BigInt and so never wrap.")]
    public static object Add(object? x, object? y) => Numbers.Add(Numbers.Promote(x), y);

    [Function("+'")]
    public static object Add(object? x, object? y, params object?[] more) => Operands.Fold(Add(x, y), more, Add);

    [Function("-'")]
    public static object Negate(object? x) => Subtract(Boxes.Of(0L), x);

    [Function("-'", Doc = "Like -, but integers give a BigInt and so never wrap.")]
    public static object Subtract(object? x, object? y) => Numbers.Subtract(Numbers.Promote(x), y);

    [Function("-'")]
    public static object Subtract(object? x, object? y, params object?[] more) => Operands.Fold(Subtract(x, y), more, Subtract);

    [Function("*'")]
    public static long Multiply() => 1;

    [Function("*'")]
    public static object Multiply(object? x) => Numbers.Require(x);

    [Function("*'", Doc = "Like *, but integers multiply to a BigInt and so never wrap.")]
    public static object Multiply(object? x, object? y) => Numbers.Multiply(Numbers.Promote(x), y);

    [Function("*'")]
    public static object Multiply(object? x, object? y, params object?[] more) => Operands.Fold(Multiply(x, y), more, Multiply);

    [Function("inc'", Doc = "Like inc, but an integer gives a BigInt and so never wraps.")]
    public static object Increment(object? x) => Add(x, Boxes.Of(1L));

    [Function("dec'", Doc = "Like dec, but an integer gives a BigInt and so never wraps.")]
    public static object Decrement(object? x) => Subtract(x, Boxes.Of(1L));
}
