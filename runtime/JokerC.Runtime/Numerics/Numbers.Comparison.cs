using System.Numerics;
using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Numerics;

/// <summary>Equality, hashing and order.</summary>
internal static partial class Numbers
{
    /// <summary>What <see cref="Order"/> gives when an operand is NaN.</summary>
    private const int Unordered = 2;

    /// <summary><c>=</c>: both are numbers of one category (integer, ratio, decimal or floating) and have the same value.</summary>
    public static bool Equal(object? a, object? b) => (a, b) switch
    {
        (long x, long y) => x == y,
        (double x, double y) => x == y,
        (long, double) or (double, long) => false,
        _ => IsNumber(a) && IsNumber(b) && EqualBig(a, b),
    };

    /// <summary><c>==</c>: the same value, whatever the kinds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equivalent(object? a, object? b) => a is long x && b is long y ? x == y : Order(a, b) == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Less(object? a, object? b) => a is long x && b is long y ? x < y : Order(a, b) < 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool LessOrEqual(object? a, object? b) => a is long x && b is long y ? x <= y : Order(a, b) <= 0;

    /// <summary>-1, 0 or 1. NaN is neither less nor greater than anything, so it gives 0.</summary>
    public static int Compare(object? a, object? b)
    {
        int order = a is long x && b is long y ? x.CompareTo(y) : Order(a, b);
        return order == Unordered ? 0 : order;
    }

    /// <summary>-1, 0 or 1; 0 for NaN.</summary>
    public static int Sign(object? x) => Compare(x, Boxes.Of(0L));

    public static bool IsZero(object? x) => Equivalent(x, Boxes.Of(0L));

    /// <summary>The same for numbers that are <see cref="Equal"/>, and in every run.</summary>
    public static int Hash(object? x) => x is long n ? Hash(n) : x is double d ? Hash(d) : HashBig(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Hash(long x)
    {
        ulong mixed = (ulong)(x ^ (x >>> 32)) * 0x9E3779B97F4A7C15;
        return (int)(mixed >> 32);
    }

    // Adding zero makes -0.0 hash as 0.0, which it equals.
    public static int Hash(double x) => ~Hash(BitConverter.DoubleToInt64Bits(x + 0.0));

    private static int Order(object? a, object? b) => AreSmall(a, b, out double x, out double y) ? Order(x, y) : OrderBig(a, b);

    private static int Order(double x, double y) => x < y ? -1 : x > y ? 1 : x == y ? 0 : Unordered;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int OrderBig(object? a, object? b)
    {
        switch (KindOf(a, b))
        {
            case NumberKind.BigInt:
                return Math.Sign(ToBigInt(a).CompareTo(ToBigInt(b)));
            case NumberKind.Ratio or NumberKind.Decimal:
                var (x, y) = (ToFraction(a), ToFraction(b));
                return Math.Sign((x.Numerator * y.Denominator).CompareTo(y.Numerator * x.Denominator));
            case NumberKind.Double:
                return Order(ToDouble(a), ToDouble(b));
            default:
                return a is double.NaN || b is double.NaN ? Unordered : ToBigFloat(a).Compare(ToBigFloat(b));
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool EqualBig(object? a, object? b) => (a, b) switch
    {
        (BigInteger x, long y) => x == y,
        (long x, BigInteger y) => x == y,
        (BigFloat x, double y) => x.IsExactly(y),
        (double x, BigFloat y) => y.IsExactly(x),
        _ => a!.Equals(b),
    };

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int HashBig(object? x) => x is BigInteger n ? Hash(n) : Require(x).GetHashCode();

    internal static int Hash(BigInteger x)
    {
        if (FitsInt(x))
        {
            return Hash((long)x);
        }

        int hash = 0;
        foreach (byte part in x.ToByteArray())
        {
            hash = (hash * 31) + part;
        }

        return Hash((long)hash);
    }
}
