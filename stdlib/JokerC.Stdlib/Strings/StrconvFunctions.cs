using System.Numerics;
using System.Text;

namespace JokerC.Stdlib.Strings;

/// <summary>Numbers, booleans and literals as text, in Go's syntax.</summary>
[Library("joker.strconv", Doc = "Converts numbers, booleans, strings and characters to and from their text in Go's syntax. Parsing trims nothing, and throws on bad text.")]
internal static class StrconvFunctions
{
    private const int MaxPrecision = 1_000_000;

    [Function("atoi", Doc = "The Int that s spells in decimal.")]
    [Is(Facts.Pure)]
    public static long Atoi(string s) => IntegerText.TryParseDecimal(s, out long value) ? value : throw NotA("64-bit decimal integer", s);

    [Function("itoa", Doc = "The Int i in decimal.")]
    [Is(Facts.Pure)]
    public static string Itoa(long i) => IntegerText.Format(i);

    [Function("parse-int", Doc = "The Int that s spells in a base from 2 to 36. With base 0, a prefix (0x, 0o, 0b, 0) chooses it and underscores are allowed. The result must fit bit-size bits; 0 means 64.")]
    [Is(Facts.Pure)]
    public static long ParseInt(string s, long @base, long bitSize)
    {
        int radix = @base == 0 ? 0 : Radix(@base);
        int bits = bitSize is >= 0 and <= 64 ? (bitSize == 0 ? 64 : (int)bitSize) : throw Errors.Eval($"Invalid bit size {bitSize}");

        // The bit length leaves out the sign.
        return IntegerText.TryParse(s, radix, out BigInteger value) && value.GetBitLength() < bits
            ? (long)value
            : throw NotA($"{bits}-bit integer in base {radix}", s);
    }

    [Function("format-int", Doc = "The Int i in a base from 2 to 36, with lower-case letters.")]
    [Is(Facts.Pure)]
    public static string FormatInt(long i, long @base) => (i < 0 ? "-" : "") + IntegerText.Format(IntegerText.Magnitude(i), Radix(@base));

    [Function("parse-double", Doc = "The Double nearest to what s spells, in decimal or hexadecimal, or as inf or nan.")]
    [Is(Facts.Pure)]
    public static double ParseDouble(string s) => FloatParser.TryParse(s, out double value) ? value : throw NotA("number within the range of a Double", s);

    [Function("format-double", Doc = "The Double f in the format named by the character fmt (b, e, E, f, g, G, x or X) with precision prec; -1 gives the fewest digits that read back. With bit-size 32 instead of 64, f is first rounded to single precision.")]
    [Is(Facts.Pure)]
    public static string FormatDouble(object? f, Rune fmt, long prec, long bitSize)
    {
        if (bitSize is not (32 or 64) || prec > MaxPrecision)
        {
            throw Errors.Eval(prec > MaxPrecision ? $"The precision must be at most {MaxPrecision}" : $"The bit size must be 32 or 64, not {bitSize}");
        }

        return FloatText.Format(f is double x ? x : throw Errors.Mismatch("Double", f), (char)(byte)fmt.Value, (int)Math.Max(prec, -1), bitSize == 32);
    }

    [Function("parse-bool", Doc = "true for 1, t, T, true, True and TRUE; false for 0, f, F, false, False and FALSE.")]
    [Is(Facts.Pure)]
    public static bool ParseBool(string s) => s switch
    {
        "1" or "t" or "T" or "true" or "True" or "TRUE" => true,
        "0" or "f" or "F" or "false" or "False" or "FALSE" => false,
        _ => throw NotA("boolean", s),
    };

    [Function("format-bool", Doc = "\"true\" or \"false\", for the Boolean b.")]
    [Is(Facts.Pure)]
    public static string FormatBool(bool b) => b ? "true" : "false";

    [Function("quote", Doc = "s as a double-quoted literal, with escapes for what is not printable.")]
    [Is(Facts.Pure)]
    public static string Quote(string s) => GoQuote.Quote(s);

    [Function("quote-to-ascii", Doc = "Like quote, and escapes everything outside ASCII too.")]
    [Is(Facts.Pure)]
    public static string QuoteToAscii(string s) => GoQuote.Quote(s, QuoteStyle.Ascii);

    [Function("quote-to-graphic", Doc = "Like quote, but leaves every kind of space as it is.")]
    [Is(Facts.Pure)]
    public static string QuoteToGraphic(string s) => GoQuote.Quote(s, QuoteStyle.Graphic);

    [Function("quote-char", Doc = "The character c as a single-quoted literal, escaped unless it is printable.")]
    [Is(Facts.Pure)]
    public static string QuoteChar(Rune c) => GoQuote.Quote(c);

    [Function("quote-char-to-ascii", Doc = "Like quote-char, and escapes a character outside ASCII too.")]
    [Is(Facts.Pure)]
    public static string QuoteCharToAscii(Rune c) => GoQuote.Quote(c, QuoteStyle.Ascii);

    [Function("quote-char-to-graphic", Doc = "Like quote-char, but leaves every kind of space as it is.")]
    [Is(Facts.Pure)]
    public static string QuoteCharToGraphic(Rune c) => GoQuote.Quote(c, QuoteStyle.Graphic);

    [Function("unquote", Doc = "The text that the double-quoted, single-quoted or backquoted literal s stands for.")]
    [Is(Facts.Pure)]
    public static string Unquote(string s) => GoUnquote.Parse(s) ?? throw NotA("quoted literal", s);

    [Function("can-backquote?", Doc = "Whether s can stand between backquotes on one line: valid UTF-8 with no backquote, and no control character but tab.")]
    [Is(Facts.Pure)]
    public static bool CanBackquote(string s) => GoQuote.CanBackquote(s);

    [Function("printable?", Doc = "Whether c is a letter, mark, number, punctuation, symbol or the ASCII space.")]
    [Is(Facts.Pure)]
    public static bool IsPrintable(Rune c) => GoQuote.IsPrintable(c);

    [Function("graphic?", Doc = "Whether c is printable or any kind of space.")]
    [Is(Facts.Pure)]
    public static bool IsGraphic(Rune c) => GoQuote.IsGraphic(c);

    private static int Radix(long number) => number is >= 2 and <= 36 ? (int)number : throw Errors.Eval($"The base must be from 2 to 36, not {number}");

    private static JokerException NotA(string expected, string text) => Errors.Eval($"{GoQuote.Quote(text)} is not a {expected}");
}
