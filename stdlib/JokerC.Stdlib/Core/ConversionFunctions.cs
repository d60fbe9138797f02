using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace JokerC.Stdlib.Core;

/// <summary>Conversions between kinds of number, and from characters and text.</summary>
[Library("joker.core")]
internal static class ConversionFunctions
{
    private const int ParsedBigFloatPrecision = 64;

    [Function("int", Doc = "The number x as an Int, without its fraction; or the code point of the character x.")]
    [Is(Facts.Pure)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long ToInt(object? x) => x is long n ? n : x is Rune c ? c.Value : Numbers.ToInt(x);

    [Specialization("int")]
    public static long ToInt(long x) => x;

    [Specialization("int")]
    public static long ToInt(double x) => Numbers.ToInt(x);

    [Specialization("int")]
    public static long ToInt(Rune x) => x.Value;

    [Function("double", Numeric = true, Doc = "The Double nearest to the number x.")]
    [Is(Facts.Pure | Facts.SafeOnNumbers)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ToDouble(object? x) => Numbers.ToDouble(x);

    [Specialization("double")]
    public static double ToDouble(long x) => x;

    [Specialization("double")]
    public static double ToDouble(double x) => x;

    [Function("num", Numeric = true, Doc = "x itself, which must be a number.")]
    [Is(Facts.Pure)]
    public static object ToNumber(object? x) => Numbers.Require(x);

    [Function("bigint", Doc = "The number x as a BigInt, without its fraction; or the BigInt that the string x spells in decimal.")]
    [Is(Facts.Pure)]
    public static object ToBigInt(object? x) => x switch
    {
        string text => IntegerText.TryParse(text, 10, out BigInteger value) ? value : throw Errors.Eval($"Invalid number format: {text}"),
        double real when !double.IsFinite(real) => throw Errors.Eval($"{FloatText.Print(real)} cannot become a BigInt"),
        _ => Numbers.ToBigInt(x),
    };

    [Function("bigfloat", Doc = "The number x as a BigFloat, or the 64-bit BigFloat that the string x spells.")]
    [Is(Facts.Pure)]
    public static BigFloat ToBigFloat(object? x) => x is string text
        ? BigFloatText.Parse(text, ParsedBigFloatPrecision) ?? throw Errors.Eval($"Invalid number format: {text}")
        : Numbers.ToBigFloat(x);

    [Function("char", Doc = "The character whose code point is the number x, or x itself if it is a character.")]
    [Is(Facts.Pure)]
    public static Rune ToChar(object? x) => x is Rune c ? c : ToChar(Numbers.ToInt(x));

    [Specialization("char")]
    public static Rune ToChar(long x) => (ulong)x <= 0x10FFFF
        ? Rune.TryCreate((int)x, out Rune c) ? c : Rune.ReplacementChar
        : throw Errors.Eval($"Value out of range for char: {IntegerText.Format(x)}");

    [Function("parse-long", Doc = "The Int that the string s spells in decimal, with an optional sign; nil if it spells none.")]
    [Is(Facts.Pure)]
    public static long? ParseLong(string s) => IntegerText.TryParseDecimal(s, out long value) ? value : null;

    [Function("parse-double", Doc = "The Double that the string s spells; nil if it spells none, or one too large.")]
    [Is(Facts.Pure)]
    public static double? ParseDouble(string s) => FloatParser.TryParse(s, out double value) ? value : null;

    [Function("parse-decimal", Doc = """
        The Decimal that the string s spells, such as "19.90" or "1e-3"; nil if it spells none. A Decimal keeps its
          places, and adds, subtracts and multiplies exactly. A quotient that does not end is rounded to 34 digits.
        """)]
    public static object? ParseDecimal(string s) => JokerDecimal.Parse(s);

    [Function("parse-boolean", Doc = "true for the string \"true\", false for \"false\", and nil for any other string.")]
    [Is(Facts.Pure)]
    public static object? ParseBoolean(string s) => s is "true" or "false" ? Boxes.Of(s == "true") : null;
}
