using System.Numerics;

namespace JokerC.Runtime.Numerics;

/// <summary>Binary floating point with a precision for each value, rounding to nearest even. It has infinities but no NaN.</summary>
internal sealed class BigFloat
{
    public const int DoublePrecision = 53;

    /// <summary>Keeps a mistyped precision from exhausting memory.</summary>
    public const int MaxPrecision = 1 << 26;

    private BigFloat(bool isNegative, BigInteger mantissa, long exponent, int precision, bool isInfinite = false)
    {
        IsNegative = isNegative;
        Mantissa = mantissa;
        Exponent = exponent;
        Precision = precision;
        IsInfinite = isInfinite;
    }

    public bool IsNegative { get; }

    /// <summary>The magnitude is <c>Mantissa * 2^Exponent</c>. It is odd, or zero for a zero or an infinity.</summary>
    public BigInteger Mantissa { get; }

    public long Exponent { get; }

    /// <summary>In bits.</summary>
    public int Precision { get; }

    public bool IsInfinite { get; }

    public bool IsZero => Mantissa.IsZero && !IsInfinite;

    private int Sign => IsZero ? 0 : IsNegative ? -1 : 1;

    private BigInteger SignedMantissa => IsNegative ? -Mantissa : Mantissa;

    /// <summary>The magnitude is below <c>2^Top</c> and at least half of that.</summary>
    private long Top => Exponent + Mantissa.GetBitLength();

    public static BigFloat Infinity(bool isNegative, int precision) => new(isNegative, 0, 0, precision, isInfinite: true);

    /// <summary>The value nearest to <c>magnitude * 2^exponent</c>.</summary>
    public static BigFloat Round(bool isNegative, BigInteger magnitude, long exponent, int precision)
    {
        long excess = magnitude.GetBitLength() - precision;
        if (excess > 0)
        {
            magnitude = precision == 0 ? 0 : ShiftRightToNearestEven(magnitude, (int)excess);
            exponent += excess;
        }

        long top = exponent + magnitude.GetBitLength();
        if (magnitude.IsZero || top < int.MinValue)
        {
            return new(isNegative, 0, 0, precision);
        }

        int zeros = (int)BigInteger.TrailingZeroCount(magnitude);
        return top > int.MaxValue ? Infinity(isNegative, precision) : new(isNegative, magnitude >> zeros, exponent + zeros, precision);
    }

    public static BigFloat FromInteger(BigInteger n)
    {
        BigInteger magnitude = BigInteger.Abs(n);
        return Round(n.Sign < 0, magnitude, 0, (int)Math.Max(64, magnitude.GetBitLength()));
    }

    public static BigFloat FromDouble(double x)
    {
        if (!double.IsFinite(x))
        {
            return double.IsNaN(x) ? throw NoNaN() : Infinity(x < 0, DoublePrecision);
        }

        var (mantissa, exponent) = FloatBits.Split(x);
        return Round(double.IsNegative(x), mantissa, exponent, DoublePrecision);
    }

    /// <summary>The value nearest to <c>dividend / divisor * 2^exponent</c>, for a positive divisor.</summary>
    public static BigFloat FromQuotient(BigInteger dividend, BigInteger divisor, long exponent, int precision)
    {
        BigInteger magnitude = BigInteger.Abs(dividend);
        int shift = (int)Math.Max(0, precision + 2 + divisor.GetBitLength() - magnitude.GetBitLength());
        var (quotient, remainder) = BigInteger.DivRem(magnitude << shift, divisor);

        // One more low bit stands for the remainder, so that it breaks a tie.
        return Round(dividend.Sign < 0, (quotient << 1) + remainder.Sign, exponent - shift - 1, precision);
    }

    public BigFloat WithPrecision(int precision) =>
        IsInfinite ? Infinity(IsNegative, precision) : Round(IsNegative, Mantissa, Exponent, precision);

    public BigFloat Negate() => new(!IsNegative, Mantissa, Exponent, Precision, IsInfinite);

    public BigFloat Add(BigFloat other)
    {
        int precision = Math.Max(Precision, other.Precision);
        if (IsInfinite && other.IsInfinite && IsNegative != other.IsNegative)
        {
            throw NoNaN();
        }

        if (IsZero && other.IsZero)
        {
            return new(IsNegative && other.IsNegative, 0, 0, precision);
        }

        // An operand far below the other's last bit cannot change the rounded sum, and aligning it could take gigabytes.
        if (IsInfinite || other.IsZero || (!IsZero && !other.IsInfinite && other.Top < Top - precision - 2))
        {
            return WithPrecision(precision);
        }

        if (other.IsInfinite || IsZero || Top < other.Top - precision - 2)
        {
            return other.WithPrecision(precision);
        }

        long exponent = Math.Min(Exponent, other.Exponent);
        BigInteger sum = (SignedMantissa << (int)(Exponent - exponent)) + (other.SignedMantissa << (int)(other.Exponent - exponent));
        return Round(sum.Sign < 0, BigInteger.Abs(sum), exponent, precision);
    }

    public BigFloat Multiply(BigFloat other)
    {
        int precision = Math.Max(Precision, other.Precision);
        bool isNegative = IsNegative != other.IsNegative;
        if (IsInfinite || other.IsInfinite)
        {
            return IsZero || other.IsZero ? throw NoNaN() : Infinity(isNegative, precision);
        }

        return Round(isNegative, Mantissa * other.Mantissa, Exponent + other.Exponent, precision);
    }

    public BigFloat Divide(BigFloat other)
    {
        int precision = Math.Max(Precision, other.Precision);
        bool isNegative = IsNegative != other.IsNegative;
        if (IsInfinite || other.IsZero)
        {
            return IsZero || other.IsInfinite ? throw NoNaN() : Infinity(isNegative, precision);
        }

        if (IsZero || other.IsInfinite)
        {
            return new(isNegative, 0, 0, precision);
        }

        return FromQuotient(isNegative ? -Mantissa : Mantissa, other.Mantissa, Exponent - other.Exponent, precision);
    }

    public BigFloat Truncate()
    {
        if (Exponent >= 0)
        {
            return this;
        }

        return Top <= 0 ? new(false, 0, 0, Precision) : Round(IsNegative, Mantissa >> (int)-Exponent, 0, Precision);
    }

    public int Compare(BigFloat other)
    {
        if (Sign != other.Sign || Sign == 0)
        {
            return Math.Sign(Sign - other.Sign);
        }

        return IsInfinite || other.IsInfinite ? Sign * IsInfinite.CompareTo(other.IsInfinite) : Add(other.Negate()).Sign;
    }

    public bool IsExactly(double x) => !double.IsNaN(x) && Equals(FromDouble(x));

    public BigInteger ToBigInteger()
    {
        BigFloat whole = IsInfinite ? throw Errors.Eval("An infinity cannot become a BigInt") : Truncate();
        return whole.SignedMantissa << (int)whole.Exponent;
    }

    /// <summary>Drops the fraction, and stops at the limits of an Int.</summary>
    public long ToInt() => IsInfinite || Top > 63 ? (IsNegative ? long.MinValue : long.MaxValue) : (long)ToBigInteger();

    public double ToDouble()
    {
        double magnitude;
        if (IsInfinite || Top > 1024)
        {
            magnitude = double.PositiveInfinity;
        }
        else if (Top < FloatBits.MinExponent)
        {
            magnitude = 0;
        }
        else
        {
            long exponent = Math.Max(Exponent, Math.Max(Top - DoublePrecision, FloatBits.MinExponent));
            magnitude = Math.ScaleB((long)ShiftRightToNearestEven(Mantissa, (int)(exponent - Exponent)), (int)exponent);
        }

        return IsNegative ? -magnitude : magnitude;
    }

    public override bool Equals(object? obj) =>
        obj is BigFloat other && Sign == other.Sign && IsInfinite == other.IsInfinite && Exponent == other.Exponent && Mantissa == other.Mantissa;

    public override int GetHashCode() => Numbers.Hash(ToDouble());

    public override string ToString() => BigFloatText.Format(this);

    private static BigInteger ShiftRightToNearestEven(BigInteger magnitude, int bits)
    {
        if (bits == 0)
        {
            return magnitude;
        }

        BigInteger kept = magnitude >> bits;
        int againstHalf = (magnitude - (kept << bits)).CompareTo(BigInteger.One << (bits - 1));
        return againstHalf > 0 || (againstHalf == 0 && !kept.IsEven) ? kept + 1 : kept;
    }

    private static JokerException NoNaN() => Errors.Eval("A BigFloat cannot be NaN");
}
