using System.Globalization;
using System.Numerics;
using System.Text;

namespace JokerC.Runtime;

/// <summary>Joker's Decimal: an exact number of any size that keeps its decimal places. 1.10 equals 1.1.</summary>
public sealed class JokerDecimal : ITyped, IPrintable
{
    /// <summary>An exponent is spelled out in digits, so a short text could otherwise fill the memory.</summary>
    internal const int LargestExponent = 10_000;

    internal JokerDecimal(BigInteger unscaled, int scale) =>
        (Unscaled, Scale) = scale >= 0 ? (unscaled, scale) : (unscaled * BigInteger.Pow(10, -scale), 0);

    /// <summary>The digits without the point: 110 for 1.10.</summary>
    public BigInteger Unscaled { get; }

    /// <summary>How many of the digits follow the point: 2 for 1.10.</summary>
    public int Scale { get; }

    string ITyped.TypeName => "Decimal";

    internal BigInteger Denominator => BigInteger.Pow(10, Scale);

    /// <summary>The Decimal with the digits and places of a .NET decimal.</summary>
    public static JokerDecimal FromDecimal(decimal value) => Parse(value.ToString(CultureInfo.InvariantCulture))!;

    /// <summary>The nearest .NET decimal, which has 28 or 29 digits.</summary>
    /// <exception cref="OverflowException">The number is too large for one.</exception>
    public decimal ToDecimal() => decimal.Parse(ToString(), CultureInfo.InvariantCulture);

    /// <summary>Whether the other is a Decimal of the same value, whatever its places.</summary>
    public override bool Equals(object? obj) =>
        obj is JokerDecimal other && Unscaled * other.Denominator == other.Unscaled * Denominator;

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        BigInteger common = BigInteger.GreatestCommonDivisor(Unscaled, Denominator);
        return (Numbers.Hash(Unscaled / common) * 37) + Numbers.Hash(Denominator / common);
    }

    /// <summary>All the digits, with no exponent.</summary>
    public override string ToString()
    {
        string digits = BigInteger.Abs(Unscaled).ToString(CultureInfo.InvariantCulture).PadLeft(Scale + 1, '0');
        return (Unscaled.Sign < 0 ? "-" : "") + (Scale == 0 ? digits : digits.Insert(digits.Length - Scale, "."));
    }

    void IPrintable.Print(StringBuilder text, bool readably) => text.Append(ToString());

    /// <summary>Reads a sign, digits, a point and an exponent. Null for other text, or too large an exponent.</summary>
    internal static JokerDecimal? Parse(ReadOnlySpan<char> text)
    {
        if (text.Contains('_') || !FloatSyntax.TryParse(text, out FloatSyntax syntax) || syntax.IsHex
            || syntax.Exponent > LargestExponent || -syntax.Exponent > LargestExponent + syntax.Digits.Length)
        {
            return null;
        }

        BigInteger digits = IntegerText.ParseDigits(syntax.Digits, 10);
        return new JokerDecimal(syntax.IsNegative ? -digits : digits, (int)-syntax.Exponent);
    }

    /// <summary>The magnitude's digits, for formatting.</summary>
    internal DecimalDigits ToDigits()
    {
        string digits = BigInteger.Abs(Unscaled).ToString(CultureInfo.InvariantCulture);
        return Unscaled.IsZero ? DecimalDigits.Zero : new DecimalDigits(digits, digits.Length - Scale);
    }
}
