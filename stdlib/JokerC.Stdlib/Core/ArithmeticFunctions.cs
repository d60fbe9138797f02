using System.Runtime.CompilerServices;

namespace JokerC.Stdlib.Core;

/// <summary>Addition, subtraction and multiplication in which Ints wrap.</summary>
[Library("joker.core")]
internal static class ArithmeticFunctions
{
    [Function("+")]
    [Is(Facts.Pure)]
    public static long Add() => 0;

    [Function("+", Numeric = true)]
    [Is(Facts.Pure | Facts.SafeOnNumbers), Gives("numbers(x)")]
    public static object Add(object? x) => Numbers.Require(x);

    [Function("+", Numeric = true, Doc = "The sum of the numbers, 0 for none. Ints wrap at 64 bits.")]
    [Is(Facts.Pure | Facts.SafeOnNumbers | Facts.Contagious | Facts.ForLikeNumbers), Gives("sum(x, y)")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Add(object? x, object? y) => Numbers.Add(x, y);

    [Function("+")]
    [Is(Facts.Pure | Facts.FoldsLeft), Gives("number")]
    public static object Add(object? x, object? y, params object?[] more) => Operands.Fold(Add(x, y), more, Add);

    [Specialization("+")]
    public static long Add(long x, long y) => x + y;

    [Specialization("+")]
    public static double Add(double x, double y) => x + y;

    [Specialization("+")]
    public static double Add(long x, double y) => x + y;

    [Specialization("+")]
    public static double Add(double x, long y) => x + y;

    [Specialization("+")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Add(object? x, long y) => x is long n ? Boxes.Of(n + y) : Numbers.Add(x, Boxes.Of(y));

    [Specialization("+")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Add(long x, object? y) => y is long n ? Boxes.Of(x + n) : Numbers.Add(Boxes.Of(x), y);

    [Specialization("+")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Add(object? x, double y) => x is double d ? Boxes.Of(d + y) : Numbers.Add(x, Boxes.Of(y));

    [Specialization("+")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Add(double x, object? y) => y is double d ? Boxes.Of(x + d) : Numbers.Add(Boxes.Of(x), y);

    [Function("-", Numeric = true)]
    [Is(Facts.Pure | Facts.SafeOnNumbers), Gives("sum(x, int)")]
    public static object Negate(object? x) => Subtract(0L, x);

    [Specialization("-")]
    public static long Negate(long x) => -x;

    // Subtracting from zero gives 0.0 for 0.0, where negating would give -0.0.
    [Specialization("-")]
    public static double Negate(double x) => 0.0 - x;

    [Function("-", Numeric = true, Doc = "x minus the other numbers, or x negated when alone. Ints wrap at 64 bits.")]
    [Is(Facts.Pure | Facts.SafeOnNumbers | Facts.Contagious | Facts.ForLikeNumbers), Gives("sum(x, y)")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Subtract(object? x, object? y) => Numbers.Subtract(x, y);

    [Function("-")]
    [Is(Facts.Pure | Facts.FoldsLeft), Gives("number")]
    public static object Subtract(object? x, object? y, params object?[] more) => Operands.Fold(Subtract(x, y), more, Subtract);

    [Specialization("-")]
    public static long Subtract(long x, long y) => x - y;

    [Specialization("-")]
    public static double Subtract(double x, double y) => x - y;

    [Specialization("-")]
    public static double Subtract(long x, double y) => x - y;

    [Specialization("-")]
    public static double Subtract(double x, long y) => x - y;

    [Specialization("-")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Subtract(object? x, long y) => x is long n ? Boxes.Of(n - y) : Numbers.Subtract(x, Boxes.Of(y));

    [Specialization("-")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Subtract(long x, object? y) => y is long n ? Boxes.Of(x - n) : Numbers.Subtract(Boxes.Of(x), y);

    [Specialization("-")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Subtract(object? x, double y) => x is double d ? Boxes.Of(d - y) : Numbers.Subtract(x, Boxes.Of(y));

    [Specialization("-")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Subtract(double x, object? y) => y is double d ? Boxes.Of(x - d) : Numbers.Subtract(Boxes.Of(x), y);

    [Function("*")]
    [Is(Facts.Pure)]
    public static long Multiply() => 1;

    [Function("*", Numeric = true)]
    [Is(Facts.Pure | Facts.SafeOnNumbers), Gives("numbers(x)")]
    public static object Multiply(object? x) => Numbers.Require(x);

    [Function("*", Numeric = true, Doc = "The product of the numbers, 1 for none. Ints wrap at 64 bits.")]
    [Is(Facts.Pure | Facts.SafeOnNumbers | Facts.Contagious), Gives("sum(x, y)")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Multiply(object? x, object? y) => Numbers.Multiply(x, y);

    [Function("*")]
    [Is(Facts.Pure | Facts.FoldsLeft), Gives("number")]
    public static object Multiply(object? x, object? y, params object?[] more) => Operands.Fold(Multiply(x, y), more, Multiply);

    [Specialization("*")]
    public static long Multiply(long x, long y) => x * y;

    [Specialization("*")]
    public static double Multiply(double x, double y) => x * y;

    [Specialization("*")]
    public static double Multiply(long x, double y) => x * y;

    [Specialization("*")]
    public static double Multiply(double x, long y) => x * y;

    [Specialization("*")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Multiply(object? x, long y) => x is long n ? Boxes.Of(n * y) : Numbers.Multiply(x, Boxes.Of(y));

    [Specialization("*")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Multiply(long x, object? y) => y is long n ? Boxes.Of(x * n) : Numbers.Multiply(Boxes.Of(x), y);

    [Specialization("*")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Multiply(object? x, double y) => x is double d ? Boxes.Of(d * y) : Numbers.Multiply(x, Boxes.Of(y));

    [Specialization("*")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Multiply(double x, object? y) => y is double d ? Boxes.Of(x * d) : Numbers.Multiply(Boxes.Of(x), y);

    [Function("inc", Numeric = true, Doc = "x plus one. The largest Int wraps to the smallest.")]
    [Is(Facts.Pure | Facts.SafeOnNumbers | Facts.ForInts), Gives("sum(x, int)")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Increment(object? x) => Add(x, 1L);

    [Specialization("inc")]
    public static long Increment(long x) => x + 1;

    [Specialization("inc")]
    public static double Increment(double x) => x + 1;

    [Function("dec", Numeric = true, Doc = "x minus one. The smallest Int wraps to the largest.")]
    [Is(Facts.Pure | Facts.SafeOnNumbers | Facts.ForInts), Gives("sum(x, int)")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Decrement(object? x) => Subtract(x, 1L);

    [Specialization("dec")]
    public static long Decrement(long x) => x - 1;

    [Specialization("dec")]
    public static double Decrement(double x) => x - 1;

    [Function("abs", Numeric = true, Doc = "The magnitude of x, as the same kind of number. The smallest Int stays as it is.")]
    [Is(Facts.Pure | Facts.SafeOnNumbers), Gives("sum(x, x)")]
    public static object Abs(object? x) => Numbers.Abs(x);

    [Specialization("abs")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Abs(long x) => x < 0 ? -x : x;

    [Specialization("abs")]
    public static double Abs(double x) => Math.Abs(x);
}
