using System.Runtime.CompilerServices;

namespace JokerC.Stdlib.Core;

/// <summary>Operations on the 64 bits of an Int.</summary>
[Library("joker.core")]
internal static class BitFunctions
{
    [Function("bit-and", Doc = "The bits set in every Int.")]
    [Is(Facts.Pure)]
    public static long And(long x, long y) => x & y;

    [Function("bit-and")]
    [Is(Facts.Pure | Facts.FoldsLeft)]
    public static long And(long x, long y, params object?[] more) => Fold(And(x, y), more, And);

    [Function("bit-or", Doc = "The bits set in any Int.")]
    [Is(Facts.Pure)]
    public static long Or(long x, long y) => x | y;

    [Function("bit-or")]
    [Is(Facts.Pure | Facts.FoldsLeft)]
    public static long Or(long x, long y, params object?[] more) => Fold(Or(x, y), more, Or);

    [Function("bit-xor", Doc = "The bits set in an odd number of the Ints.")]
    [Is(Facts.Pure)]
    public static long Xor(long x, long y) => x ^ y;

    [Function("bit-xor")]
    [Is(Facts.Pure | Facts.FoldsLeft)]
    public static long Xor(long x, long y, params object?[] more) => Fold(Xor(x, y), more, Xor);

    [Function("bit-and-not", Doc = "The bits of x that are set in none of the other Ints.")]
    [Is(Facts.Pure)]
    public static long AndNot(long x, long y) => x & ~y;

    [Function("bit-and-not")]
    [Is(Facts.Pure)]
    public static long AndNot(long x, long y, params object?[] more) => Fold(AndNot(x, y), more, AndNot);

    [Function("bit-not", Doc = "x with every bit inverted.")]
    [Is(Facts.Pure)]
    public static long Not(long x) => ~x;

    [Function("bit-set", Doc = "x with bit n set. Bit 0 is the lowest.")]
    [Is(Facts.Pure)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Set(long x, long n) => x | ShiftLeft(1, n);

    [Function("bit-clear", Doc = "x with bit n cleared. Bit 0 is the lowest.")]
    [Is(Facts.Pure)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Clear(long x, long n) => x & ~ShiftLeft(1, n);

    [Function("bit-flip", Doc = "x with bit n inverted. Bit 0 is the lowest.")]
    [Is(Facts.Pure)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Flip(long x, long n) => x ^ ShiftLeft(1, n);

    [Function("bit-test", Doc = "Whether bit n of x is set. Bit 0 is the lowest.")]
    [Is(Facts.Pure)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Test(long x, long n) => (x & ShiftLeft(1, n)) != 0;

    [Function("bit-shift-left", Doc = "x moved n bits to the left. A count outside 0 to 63 shifts every bit out.")]
    [Is(Facts.Pure)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long ShiftLeft(long x, long n) => (ulong)n < 64 ? x << (int)n : 0;

    [Function("bit-shift-right", Doc = "x moved n bits to the right, keeping its sign. A count outside 0 to 63 shifts every bit out.")]
    [Is(Facts.Pure)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long ShiftRight(long x, long n) => x >> ((ulong)n < 64 ? (int)n : 63);

    [Function("unsigned-bit-shift-right", Doc = "x moved n bits to the right, filling with zeros. A count outside 0 to 63 shifts every bit out.")]
    [Is(Facts.Pure)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long ShiftRightUnsigned(long x, long n) => (ulong)n < 64 ? x >>> (int)n : 0;

    private static long Fold(long result, object?[] more, Func<long, long, long> combine)
    {
        foreach (object? operand in more)
        {
            result = combine(result, Args.Int(operand));
        }

        return result;
    }
}
