using System.Globalization;
using System.Numerics;

namespace JokerC.Runtime.Numerics;

/// <summary>A fraction in lowest terms whose denominator is above one.</summary>
internal sealed class Ratio
{
    private Ratio(BigInteger numerator, BigInteger denominator)
    {
        Numerator = numerator;
        Denominator = denominator;
    }

    public BigInteger Numerator { get; }

    public BigInteger Denominator { get; }

    /// <summary>The exact quotient: a Ratio, or when it is whole an Int if it fits one and a BigInt if not.</summary>
    public static object Of(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
        {
            Numbers.ThrowDivisionByZero();
        }

        BigInteger divisor = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        return divisor == denominator ? Numbers.Narrow(numerator / divisor) : new Ratio(numerator / divisor, denominator / divisor);
    }

    public double ToDouble() => BigFloat.FromQuotient(Numerator, Denominator, 0, BigFloat.DoublePrecision).ToDouble();

    public override bool Equals(object? obj) => obj is Ratio other && Numerator == other.Numerator && Denominator == other.Denominator;

    public override int GetHashCode() => (Numbers.Hash(Numerator) * 31) + Numbers.Hash(Denominator);

    public override string ToString() =>
        Numerator.ToString(CultureInfo.InvariantCulture) + "/" + Denominator.ToString(CultureInfo.InvariantCulture);
}
