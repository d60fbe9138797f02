namespace JokerC.Stdlib.Numerics;

/// <summary>The constants of joker.math.</summary>
[Library("joker.math", Doc = "Mathematical functions and constants. They take any number and give Doubles; outside its domain a function gives NaN.")]
internal static class MathConstants
{
    [Constant("pi", Doc = "The ratio of a circle's circumference to its diameter.")]
    public static double Pi => Math.PI;

    [Constant("e", Doc = "The base of natural logarithms.")]
    public static double E => Math.E;

    [Constant("phi", Doc = "The golden ratio.")]
    public static double Phi => 1.618033988749895;

    [Constant("sqrt-of-2", Doc = "The square root of 2.")]
    public static double SqrtOf2 => 1.4142135623730951;

    [Constant("sqrt-of-e", Doc = "The square root of e.")]
    public static double SqrtOfE => 1.6487212707001282;

    [Constant("sqrt-of-pi", Doc = "The square root of pi.")]
    public static double SqrtOfPi => 1.772453850905516;

    [Constant("sqrt-of-phi", Doc = "The square root of the golden ratio.")]
    public static double SqrtOfPhi => 1.272019649514069;

    [Constant("ln-of-2", Doc = "The natural logarithm of 2.")]
    public static double LnOf2 => 0.6931471805599453;

    [Constant("ln-of-10", Doc = "The natural logarithm of 10.")]
    public static double LnOf10 => 2.302585092994046;

    [Constant("log-2-of-e", Doc = "The base-2 logarithm of e.")]
    public static double Log2OfE => 1.4426950408889634;

    [Constant("log-10-of-e", Doc = "The base-10 logarithm of e.")]
    public static double Log10OfE => 0.4342944819032518;

    [Constant("max-double", Doc = "The largest finite Double.")]
    public static double MaxDouble => double.MaxValue;

    [Constant("smallest-nonzero-double", Doc = "The smallest Double above zero.")]
    public static double SmallestNonzeroDouble => double.Epsilon;
}
