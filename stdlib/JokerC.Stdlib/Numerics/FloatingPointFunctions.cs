using BigInteger = System.Numerics.BigInteger;

namespace JokerC.Stdlib.Numerics;

/// <summary>Rounding, signs, special values and precision.</summary>
[Library("joker.math")]
internal static class FloatingPointFunctions
{
    [Function("floor", Doc = "The greatest whole Double that is not above x.")]
    [Is(Facts.Pure)]
    public static double Floor(double x) => Math.Floor(x);

    [Function("ceil", Doc = "The least whole Double that is not below x.")]
    [Is(Facts.Pure)]
    public static double Ceiling(double x) => Math.Ceiling(x);

    [Function("trunc", Doc = "x without its fraction, as a Double.")]
    [Is(Facts.Pure)]
    public static double Truncate(double x) => Math.Truncate(x);

    [Function("round", Doc = "The whole Double nearest to x, away from zero in a tie.")]
    [Is(Facts.Pure)]
    public static double Round(double x) => Math.Round(x, MidpointRounding.AwayFromZero);

    [Function("round-to-even", Doc = "The whole Double nearest to x, the even one in a tie.")]
    [Is(Facts.Pure)]
    public static double RoundToEven(double x) => Math.Round(x, MidpointRounding.ToEven);

    [Function("modf", Doc = "A vector of the whole part of x and its fraction, each with the sign of x.")]
    [Is(Facts.Pure), Gives("tuple(double, double)")]
    public static Vector Modf(double x) => Literals.Vector(Boxes.Of(Math.Truncate(x)), Boxes.Of(Math.CopySign(x - Math.Truncate(x), x)));

    [Function("abs", Doc = "The magnitude of x, as a Double.")]
    [Is(Facts.Pure)]
    public static double Abs(double x) => Math.Abs(x);

    [Function("copy-sign", Doc = "The magnitude of x with the sign of y.")]
    [Is(Facts.Pure)]
    public static double CopySign(double x, double y) => Math.CopySign(x, y);

    [Function("sign-bit", Doc = "Whether x is negative or negative zero.")]
    [Is(Facts.Pure)]
    public static bool SignBit(double x) => double.IsNegative(x) && !double.IsNaN(x);

    [Function("dim", Doc = "x minus y, or 0.0 if that is negative.")]
    [Is(Facts.Pure)]
    public static double Dim(double x, double y) => x - y <= 0 ? 0 : x - y;

    [Function("inf", Doc = "Negative infinity if the Int sign is negative, else positive infinity.")]
    [Is(Facts.Pure)]
    public static double Infinity(long sign) => sign < 0 ? double.NegativeInfinity : double.PositiveInfinity;

    [Function("inf?", Doc = "Whether x is the infinity with the sign of the Int sign, or either infinity if sign is 0.")]
    [Is(Facts.Pure)]
    public static bool IsInfinity(double x, long sign) => double.IsInfinity(x) && (sign == 0 || (sign > 0) == (x > 0));

    [Function("nan", Doc = "NaN, the Double that is not a number.")]
    [Is(Facts.Pure)]
    public static double NaN() => double.NaN;

    [Function("nan?", Doc = "Whether x is NaN.")]
    [Is(Facts.Pure)]
    public static bool IsNaN(double x) => double.IsNaN(x);

    [Function("next-after", Doc = "The Double next to x in the direction of y.")]
    [Is(Facts.Pure)]
    public static double NextAfter(double x, double y) => y > x ? Math.BitIncrement(x) : y < x ? Math.BitDecrement(x) : x == y ? x : double.NaN;

    [Function("precision", Doc = "How many bits the number f has for its digits, as a BigInt. A Ratio has no precision.")]
    [Is(Facts.Pure)]
    public static object Precision(object? f) => new BigInteger(f switch
    {
        long => 63,
        double => BigFloat.DoublePrecision,
        BigInteger n => BigInteger.Abs(n).GetBitLength(),
        BigFloat big => big.Precision,
        _ => throw Errors.Mismatch("Int, Double, BigInt or BigFloat", f),
    });

    [Function("set-precision", Doc = "The BigFloat f rounded to prec bits. Arithmetic on the result keeps at least that precision.")]
    [Is(Facts.Pure)]
    public static BigFloat SetPrecision(object? prec, BigFloat f) => Numbers.ToInt(prec) is >= 0 and <= BigFloat.MaxPrecision and long bits
        ? f.WithPrecision((int)bits)
        : throw Errors.Eval($"A precision must be from 0 to {BigFloat.MaxPrecision} bits, not {Printer.Readable(prec)}");
}
