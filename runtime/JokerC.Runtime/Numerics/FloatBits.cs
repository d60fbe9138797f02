namespace JokerC.Runtime.Numerics;

/// <summary>Takes IEEE 754 numbers apart.</summary>
internal static class FloatBits
{
    /// <summary>The smallest double is 2 to this power.</summary>
    public const int MinExponent = -1074;

    /// <summary>The magnitude of a finite number as <c>Mantissa * 2^Exponent</c>.</summary>
    public static (ulong Mantissa, int Exponent) Split(double x)
    {
        ulong bits = BitConverter.DoubleToUInt64Bits(x);
        ulong fraction = bits & ((1UL << 52) - 1);
        int biased = (int)(bits >> 52) & 0x7FF;
        return biased == 0 ? (fraction, MinExponent) : (fraction | (1UL << 52), biased - 1075);
    }

    public static (ulong Mantissa, int Exponent) Split(float x)
    {
        uint bits = BitConverter.SingleToUInt32Bits(x);
        uint fraction = bits & ((1U << 23) - 1);
        int biased = (int)(bits >> 23) & 0xFF;
        return biased == 0 ? (fraction, -149) : (fraction | (1U << 23), biased - 150);
    }
}
