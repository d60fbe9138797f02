using System.Runtime.CompilerServices;

namespace JokerC.Stdlib.Core;

/// <summary>Exact and truncating division.</summary>
[Library("joker.core")]
internal static class DivisionFunctions
{
    [Function("/")]
    [Is(Facts.Pure)]
    public static object Divide(object? x) => Numbers.Divide(Boxes.Of(1L), x);

    [Function("/", Numeric = true, Doc = "x divided by the other numbers, or 1 over x when alone. Integers give an exact result, a Ratio if need be, and throw on a zero divisor.")]
    [Is(Facts.Pure | Facts.Contagious), Gives("sum(x, y)|exact")]
    public static object Divide(object? x, object? y) => Numbers.Divide(x, y);

    [Function("/")]
    [Is(Facts.Pure | Facts.FoldsLeft), Gives("number")]
    public static object Divide(object? x, object? y, params object?[] more) => Operands.Fold(Divide(x, y), more, Divide);

    [Specialization("/")]
    public static object Divide(long x, long y) => Numbers.Divide(x, y);

    [Specialization("/")]
    public static double Divide(double x, double y) => x / y;

    [Specialization("/")]
    public static double Divide(long x, double y) => x / y;

    [Specialization("/")]
    public static double Divide(double x, long y) => x / y;

    [Function("quot", Numeric = true, Doc = "num divided by div, rounded toward zero. Throws if div is zero.")]
    [Is(Facts.Pure | Facts.ForInts), Gives("sum(num, div)")]
    public static object Quotient(object? num, object? div) => Numbers.Quotient(num, div);

    [Specialization("quot")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Quotient(long num, long div) => Numbers.Quotient(num, div);

    [Specialization("quot")]
    public static double Quotient(double num, double div) => Numbers.Quotient(num, div);

    [Specialization("quot")]
    public static double Quotient(long num, double div) => Numbers.Quotient(num, div);

    [Specialization("quot")]
    public static double Quotient(double num, long div) => Numbers.Quotient(num, div);

    [Specialization("quot")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Quotient(object? num, long div) => num is long n ? Boxes.Of(Numbers.Quotient(n, div)) : Numbers.Quotient(num, Boxes.Of(div));

    [Specialization("quot")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Quotient(long num, object? div) => div is long n ? Boxes.Of(Numbers.Quotient(num, n)) : Numbers.Quotient(Boxes.Of(num), div);

    [Function("rem", Numeric = true, Doc = "What quot leaves over. It has the sign of num.")]
    [Is(Facts.Pure | Facts.ForInts), Gives("sum(num, div)")]
    public static object Remainder(object? num, object? div) => Numbers.Remainder(num, div);

    [Specialization("rem")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Remainder(long num, long div) => Numbers.Remainder(num, div);

    [Specialization("rem")]
    public static double Remainder(double num, double div) => Numbers.Remainder(num, div);

    [Specialization("rem")]
    public static double Remainder(long num, double div) => Numbers.Remainder(num, div);

    [Specialization("rem")]
    public static double Remainder(double num, long div) => Numbers.Remainder(num, div);

    [Specialization("rem")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Remainder(object? num, long div) => num is long n ? Boxes.Of(Numbers.Remainder(n, div)) : Numbers.Remainder(num, Boxes.Of(div));

    [Specialization("rem")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Remainder(long num, object? div) => div is long n ? Boxes.Of(Numbers.Remainder(num, n)) : Numbers.Remainder(Boxes.Of(num), div);

    [Function("mod", Numeric = true, Doc = "The remainder of a division rounded down. It has the sign of div.")]
    [Is(Facts.Pure | Facts.ForInts), Gives("sum(num, div)")]
    public static object Modulus(object? num, object? div) => Numbers.Modulus(num, div);

    [Specialization("mod")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Modulus(long num, long div) => Numbers.Modulus(num, div);

    [Specialization("mod")]
    public static double Modulus(double num, double div) => Numbers.Modulus(num, div);

    [Specialization("mod")]
    public static double Modulus(long num, double div) => Numbers.Modulus(num, div);

    [Specialization("mod")]
    public static double Modulus(double num, long div) => Numbers.Modulus(num, div);

    [Specialization("mod")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Modulus(object? num, long div) => num is long n ? Boxes.Of(Numbers.Modulus(n, div)) : Numbers.Modulus(num, Boxes.Of(div));

    [Specialization("mod")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Modulus(long num, object? div) => div is long n ? Boxes.Of(Numbers.Modulus(num, n)) : Numbers.Modulus(Boxes.Of(num), div);

    [Function("numerator", Doc = "The top of a Ratio, as a BigInt.")]
    [Is(Facts.Pure)]
    public static object Numerator(Ratio r) => r.Numerator;

    [Function("denominator", Doc = "The bottom of a Ratio, as a BigInt.")]
    [Is(Facts.Pure)]
    public static object Denominator(Ratio r) => r.Denominator;
}
