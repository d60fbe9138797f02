using CsCheck;

namespace JokerC.Tests.Support;

/// <summary>Property tests that draw the same values in every run.</summary>
internal static class Seeded
{
    // CsCheck takes a seed for its first draw only, so each draw gets its own.
    public static void ForAll<T>(this Gen<T> values, Action<T> assert, int count = 1000)
    {
        for (uint draw = 1; draw <= count; draw++)
        {
            values.Sample(assert, seed: new PCG(draw, draw * 0x9E3779B97F4A7C15).ToString(), iter: 1, threads: 1);
        }
    }
}
