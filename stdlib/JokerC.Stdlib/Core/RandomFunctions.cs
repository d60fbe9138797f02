namespace JokerC.Stdlib.Core;

/// <summary>Random numbers. They are not fit for secrets.</summary>
[Library("joker.core")]
internal static class RandomFunctions
{
    [Varies]
    [Function("rand", Doc = "A random Double from 0 up to, but not including, n (default 1).")]
    public static double Rand() => Random.Shared.NextDouble();

    [Function("rand")]
    public static object Rand(object? n) => ArithmeticFunctions.Multiply(n, Rand());

    [Specialization("rand")]
    public static double Rand(long n) => n * Rand();

    [Specialization("rand")]
    public static double Rand(double n) => n * Rand();

    [Varies]
    [Function("rand-int", Doc = "A random Int from 0 up to, but not including, n.")]
    public static long RandInt(object? n) => Numbers.ToInt(Rand(n));

    [Specialization("rand-int")]
    public static long RandInt(long n) => Numbers.ToInt(Rand(n));
}
