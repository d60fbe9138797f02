using System.Runtime.CompilerServices;

namespace JokerC.Stdlib.Core;

/// <summary>Comparisons of numbers.</summary>
[Library("joker.core")]
internal static class NumberOrderFunctions
{
    [Function("<")]
    [Is(Facts.Pure)]
    public static bool Less(object? x) => true;

    [Function("<", Numeric = true, Doc = "Whether each number is less than the next.")]
    [Is(Facts.Pure | Facts.SafeOnNumbers | Facts.Contagious | Facts.ForLikeNumbers)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Less(object? x, object? y) => Numbers.Less(x, y);

    [Function("<")]
    [Is(Facts.Pure | Facts.Chains)]
    public static bool Less(object? x, object? y, params object?[] more) => Less(x, y) && Operands.Chain(y, more, Less);

    [Specialization("<")]
    public static bool Less(long x, long y) => x < y;

    [Specialization("<")]
    public static bool Less(double x, double y) => x < y;

    [Specialization("<")]
    public static bool Less(long x, double y) => x < y;

    [Specialization("<")]
    public static bool Less(double x, long y) => x < y;

    [Specialization("<")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Less(object? x, long y) => x is long n ? n < y : Less(x, Boxes.Of(y));

    [Specialization("<")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Less(long x, object? y) => y is long n ? x < n : Less(Boxes.Of(x), y);

    [Specialization("<")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Less(object? x, double y) => x is double d ? d < y : Less(x, Boxes.Of(y));

    [Specialization("<")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Less(double x, object? y) => y is double d ? x < d : Less(Boxes.Of(x), y);

    [Function("<=")]
    [Is(Facts.Pure)]
    public static bool LessOrEqual(object? x) => true;

    [Function("<=", Numeric = true, Doc = "Whether no number is greater than the next. False if one is NaN.")]
    [Is(Facts.Pure | Facts.SafeOnNumbers | Facts.Contagious | Facts.ForLikeNumbers)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool LessOrEqual(object? x, object? y) => Numbers.LessOrEqual(x, y);

    [Function("<=")]
    [Is(Facts.Pure | Facts.Chains)]
    public static bool LessOrEqual(object? x, object? y, params object?[] more) => LessOrEqual(x, y) && Operands.Chain(y, more, LessOrEqual);

    [Specialization("<=")]
    public static bool LessOrEqual(long x, long y) => x <= y;

    [Specialization("<=")]
    public static bool LessOrEqual(double x, double y) => x <= y;

    [Specialization("<=")]
    public static bool LessOrEqual(long x, double y) => x <= y;

    [Specialization("<=")]
    public static bool LessOrEqual(double x, long y) => x <= y;

    [Specialization("<=")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool LessOrEqual(object? x, long y) => x is long n ? n <= y : LessOrEqual(x, Boxes.Of(y));

    [Specialization("<=")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool LessOrEqual(long x, object? y) => y is long n ? x <= n : LessOrEqual(Boxes.Of(x), y);

    [Specialization("<=")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool LessOrEqual(object? x, double y) => x is double d ? d <= y : LessOrEqual(x, Boxes.Of(y));

    [Specialization("<=")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool LessOrEqual(double x, object? y) => y is double d ? x <= d : LessOrEqual(Boxes.Of(x), y);

    [Function(">")]
    [Is(Facts.Pure)]
    public static bool Greater(object? x) => true;

    [Function(">", Numeric = true, Doc = "Whether each number is greater than the next.")]
    [Is(Facts.Pure | Facts.SafeOnNumbers | Facts.Contagious | Facts.ForLikeNumbers)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Greater(object? x, object? y) => Numbers.Less(y, x);

    [Function(">")]
    [Is(Facts.Pure | Facts.Chains)]
    public static bool Greater(object? x, object? y, params object?[] more) => Greater(x, y) && Operands.Chain(y, more, Greater);

    [Specialization(">")]
    public static bool Greater(long x, long y) => x > y;

    [Specialization(">")]
    public static bool Greater(double x, double y) => x > y;

    [Specialization(">")]
    public static bool Greater(long x, double y) => x > y;

    [Specialization(">")]
    public static bool Greater(double x, long y) => x > y;

    [Specialization(">")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Greater(object? x, long y) => x is long n ? n > y : Greater(x, Boxes.Of(y));

    [Specialization(">")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Greater(long x, object? y) => y is long n ? x > n : Greater(Boxes.Of(x), y);

    [Specialization(">")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Greater(object? x, double y) => x is double d ? d > y : Greater(x, Boxes.Of(y));

    [Specialization(">")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Greater(double x, object? y) => y is double d ? x > d : Greater(Boxes.Of(x), y);

    [Function(">=")]
    [Is(Facts.Pure)]
    public static bool GreaterOrEqual(object? x) => true;

    [Function(">=", Numeric = true, Doc = "Whether no number is less than the next. False if one is NaN.")]
    [Is(Facts.Pure | Facts.SafeOnNumbers | Facts.Contagious | Facts.ForLikeNumbers)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool GreaterOrEqual(object? x, object? y) => Numbers.LessOrEqual(y, x);

    [Function(">=")]
    [Is(Facts.Pure | Facts.Chains)]
    public static bool GreaterOrEqual(object? x, object? y, params object?[] more) => GreaterOrEqual(x, y) && Operands.Chain(y, more, GreaterOrEqual);

    [Specialization(">=")]
    public static bool GreaterOrEqual(long x, long y) => x >= y;

    [Specialization(">=")]
    public static bool GreaterOrEqual(double x, double y) => x >= y;

    [Specialization(">=")]
    public static bool GreaterOrEqual(long x, double y) => x >= y;

    [Specialization(">=")]
    public static bool GreaterOrEqual(double x, long y) => x >= y;

    [Specialization(">=")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool GreaterOrEqual(object? x, long y) => x is long n ? n >= y : GreaterOrEqual(x, Boxes.Of(y));

    [Specialization(">=")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool GreaterOrEqual(long x, object? y) => y is long n ? x >= n : GreaterOrEqual(Boxes.Of(x), y);

    [Specialization(">=")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool GreaterOrEqual(object? x, double y) => x is double d ? d >= y : GreaterOrEqual(x, Boxes.Of(y));

    [Specialization(">=")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool GreaterOrEqual(double x, object? y) => y is double d ? x >= d : GreaterOrEqual(Boxes.Of(x), y);

    [Function("==")]
    [Is(Facts.Pure)]
    public static bool Equivalent(object? x) => true;

    [Function("==", Numeric = true, Doc = "Whether the numbers all have the same value, whatever their kinds.")]
    [Is(Facts.Pure | Facts.SafeOnNumbers | Facts.Contagious)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equivalent(object? x, object? y) => Numbers.Equivalent(x, y);

    [Function("==")]
    [Is(Facts.Pure | Facts.Chains)]
    public static bool Equivalent(object? x, object? y, params object?[] more) => Equivalent(x, y) && Operands.Chain(y, more, Equivalent);

    [Specialization("==")]
    public static bool Equivalent(long x, long y) => x == y;

    [Specialization("==")]
    public static bool Equivalent(double x, double y) => x == y;

    [Specialization("==")]
    public static bool Equivalent(long x, double y) => x == y;

    [Specialization("==")]
    public static bool Equivalent(double x, long y) => x == y;

    [Specialization("==")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equivalent(object? x, long y) => x is long n ? n == y : Equivalent(x, Boxes.Of(y));

    [Specialization("==")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equivalent(long x, object? y) => y is long n ? x == n : Equivalent(Boxes.Of(x), y);

    [Specialization("==")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equivalent(object? x, double y) => x is double d ? d == y : Equivalent(x, Boxes.Of(y));

    [Specialization("==")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equivalent(double x, object? y) => y is double d ? x == d : Equivalent(Boxes.Of(x), y);

    [Function("max")]
    [Is(Facts.Total), Gives("x")]
    public static object? Max(object? x) => x;

    [Function("max", Numeric = true, Doc = "The greatest of the numbers; the first of them in a tie.")]
    [Is(Facts.Pure | Facts.SafeOnNumbers), Gives("numbers(x|y)")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Max(object? x, object? y) => (Numbers.Less(x, y) ? y : x)!;

    [Function("max")]
    [Is(Facts.Pure | Facts.FoldsLeft), Gives("number")]
    public static object Max(object? x, object? y, params object?[] more) => Operands.Fold(Max(x, y), more, Max);

    [Specialization("max")]
    public static long Max(long x, long y) => Math.Max(x, y);

    [Specialization("max")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Max(double x, double y) => x < y ? y : x;

    [Function("min")]
    [Is(Facts.Total), Gives("x")]
    public static object? Min(object? x) => x;

    [Function("min", Numeric = true, Doc = "The least of the numbers; the last of them in a tie.")]
    [Is(Facts.Pure | Facts.SafeOnNumbers), Gives("numbers(x|y)")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Min(object? x, object? y) => (Numbers.Less(x, y) ? x : y)!;

    [Function("min")]
    [Is(Facts.Pure | Facts.FoldsLeft), Gives("number")]
    public static object Min(object? x, object? y, params object?[] more) => Operands.Fold(Min(x, y), more, Min);

    [Specialization("min")]
    public static long Min(long x, long y) => Math.Min(x, y);

    [Specialization("min")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Min(double x, double y) => x < y ? x : y;
}
