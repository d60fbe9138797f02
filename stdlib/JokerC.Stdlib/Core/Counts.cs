namespace JokerC.Stdlib.Core;

/// <summary>Reads the "how many" argument of functions such as <c>take</c> and <c>drop</c>.</summary>
internal static class Counts
{
    /// <summary>More items than any program can walk.</summary>
    public const long Endless = long.MaxValue;

    /// <summary>Joker counts any number down by one while it is positive, so 1.5 means 2 and -1 means 0.</summary>
    public static long From(object? n)
    {
        if (n is long whole)
        {
            return Math.Max(whole, 0);
        }

        double real = Math.Ceiling(Numbers.ToDouble(n));
        return real >= Endless ? Endless : real > 0 ? (long)real : 0;
    }
}
