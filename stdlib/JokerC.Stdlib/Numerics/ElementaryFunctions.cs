using System.Globalization;

namespace JokerC.Stdlib.Numerics;

/// <summary>Powers, roots, logarithms and trigonometry. Whole powers and hypot use Go's arithmetic, and so round as Joker does.</summary>
[Library("joker.math")]
internal static class ElementaryFunctions
{
    [Function("sin", Doc = "The sine of x radians.")]
    [Is(Facts.Pure)]
    public static double Sin(double x) => Math.Sin(x);

    [Function("cos", Doc = "The cosine of x radians.")]
    [Is(Facts.Pure)]
    public static double Cos(double x) => Math.Cos(x);

    [Function("sqrt", Doc = "The square root of x.")]
    [Is(Facts.Pure)]
    public static double Sqrt(double x) => Math.Sqrt(x);

    [Function("cube-root", Doc = "The cube root of x.")]
    [Is(Facts.Pure)]
    public static double CubeRoot(double x)
    {
        // The C library can miss an exact cube by one unit in the last place; a step of Newton's method mends that.
        double root = Math.Cbrt(x);
        double square = root * root;
        double excess = Math.FusedMultiplyAdd(square, root, -x) + (Math.FusedMultiplyAdd(root, root, -square) * root);
        double correction = excess / (3 * square);
        return double.IsFinite(correction) ? root - correction : root;
    }

    [Function("hypot", Doc = "The square root of p*p + q*q, without overflow on the way.")]
    [Is(Facts.Pure)]
    public static double Hypot(double p, double q)
    {
        if (double.IsInfinity(p) || double.IsInfinity(q))
        {
            return double.PositiveInfinity;
        }

        double larger = Math.Max(Math.Abs(p), Math.Abs(q));
        double ratio = Math.Min(Math.Abs(p), Math.Abs(q)) / larger;
        return larger == 0 ? 0 : larger * Math.Sqrt(1 + (ratio * ratio));
    }

    [Function("pow", Doc = "x to the power y.")]
    [Is(Facts.Pure)]
    public static double Pow(double x, double y)
    {
        if (!double.IsInteger(y) || Math.Abs(y) > int.MaxValue)
        {
            return Math.Pow(x, y);
        }

        double power = 1;
        double square = x;
        for (int bits = (int)Math.Abs(y); bits != 0; bits >>= 1, square *= square)
        {
            power *= (bits & 1) == 1 ? square : 1;
        }

        return !double.IsNormal(power) ? Math.Pow(x, y) : y < 0 ? 1 / power : power;
    }

    [Function("pow-10", Doc = "10 to the power of the Int x.")]
    [Is(Facts.Pure)]
    public static double Pow10(long x) => double.Parse("1e" + IntegerText.Format(Math.Clamp(x, -400, 400)), CultureInfo.InvariantCulture);

    [Function("exp", Doc = "e to the power x.")]
    [Is(Facts.Pure)]
    public static double Exp(double x) => Math.Exp(x);

    [Function("exp-2", Doc = "2 to the power x.")]
    [Is(Facts.Pure)]
    public static double Exp2(double x) => Math.Pow(2, x);

    [Function("exp-minus-1", Doc = "e to the power x, minus 1; accurate also when x is near zero.")]
    [Is(Facts.Pure)]
    public static double ExpMinus1(double x)
    {
        // Kahan's method: dividing by the logarithm cancels the rounding error of the power.
        double power = Math.Exp(x);
        return power == 1 ? x : Math.Abs(x) < 1 ? (power - 1) * x / Math.Log(power) : power - 1;
    }

    [Function("log", Doc = "The natural logarithm of x.")]
    [Is(Facts.Pure)]
    public static double Log(double x) => Math.Log(x);

    [Function("log-10", Doc = "The base-10 logarithm of x.")]
    [Is(Facts.Pure)]
    public static double Log10(double x) => Math.Log10(x);

    [Function("log-2", Doc = "The base-2 logarithm of x.")]
    [Is(Facts.Pure)]
    public static double Log2(double x) => Math.Log2(x);

    [Function("log-plus-1", Doc = "The natural logarithm of 1 + x; accurate also when x is near zero.")]
    [Is(Facts.Pure)]
    public static double LogPlus1(double x)
    {
        double sum = 1 + x;
        return sum == 1 ? x : Math.Abs(x) < 1 ? Math.Log(sum) * x / (sum - 1) : Math.Log(sum);
    }

    [Function("log-binary", Doc = "The binary exponent of x: the base-2 logarithm of its magnitude, rounded down.")]
    [Is(Facts.Pure)]
    public static double LogBinary(double x) => x == 0 ? double.NegativeInfinity : double.IsFinite(x) ? Math.ILogB(x) : Math.Abs(x);
}
