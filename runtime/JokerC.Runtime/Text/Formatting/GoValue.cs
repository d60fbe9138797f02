using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace JokerC.Runtime.Text.Formatting;

/// <summary>An argument as the Go value that Joker makes of it before formatting.</summary>
internal readonly struct GoValue
{
    private GoValue(string typeName) => TypeName = typeName;

    public string TypeName { get; }

    public bool IsInteger { get; private init; }

    public bool IsNegative { get; private init; }

    public ulong Magnitude { get; private init; }

    public double? Float { get; private init; }

    public JokerDecimal? Decimal { get; private init; }

    public bool? Boolean { get; private init; }

    public string? Text { get; private init; }

    public static GoValue From(object? value) => value switch
    {
        string text => OfText(text),
        long n => OfInteger("int", n),
        double d => OfFloat(d),
        bool b => new("bool") { Boolean = b },
        Rune c => OfInteger("int32", c.Value),
        _ => (Numbers.IsNumber(value) ? OfBigNumber(value) : null) ?? OfText(Printer.Bare(value)),
    };

    private static GoValue OfText(string text) => new("string") { Text = text };

    private static GoValue OfFloat(double d) => new("float64") { Float = d };

    private static GoValue OfInteger(string typeName, long n) =>
        new(typeName) { IsInteger = true, IsNegative = n < 0, Magnitude = IntegerText.Magnitude(n) };

    /// <summary>Null when no Go number holds the value exactly.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static GoValue? OfBigNumber(object? number) => number switch
    {
        BigInteger n when Numbers.FitsInt(n) => OfInteger("int64", (long)n),
        BigInteger n when n.Sign > 0 && n <= ulong.MaxValue => new GoValue("uint64") { IsInteger = true, Magnitude = (ulong)n },
        Ratio r when r.Denominator.IsPowerOfTwo => OfBigNumber(BigFloat.FromInteger(r.Numerator).Divide(BigFloat.FromInteger(r.Denominator))),
        JokerDecimal d => new GoValue("Decimal") { Decimal = d, Text = d.ToString() },
        BigFloat f when f.IsExactly(f.ToDouble()) => OfFloat(f.ToDouble()),
        _ => null,
    };
}
