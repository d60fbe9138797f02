using System.Text;

namespace JokerC.Stdlib.Strings;

/// <summary>Case, trimming, padding and reversal.</summary>
[Library("joker.string")]
internal static class ShapingFunctions
{
    [Function("upper-case", Doc = "The string or character s in upper case, as a string.")]
    [Is(Facts.Pure), Gives("string")]
    public static string UpperCase(object? s) => CaseMapping.ToUpper(Stringable.Text(s));

    [Function("lower-case", Doc = "The string or character s in lower case, as a string.")]
    [Is(Facts.Pure), Gives("string")]
    public static string LowerCase(object? s) => CaseMapping.ToLower(Stringable.Text(s));

    [Function("capitalize", Doc = "s with its first character in upper case and the others in lower case.")]
    [Is(Facts.Pure)]
    public static string Capitalize(object? s)
    {
        string text = Stringable.Text(s);
        int width = Math.Min(CodePoints.WidthAt(text, 0), text.Length);
        return CaseMapping.ToUpper(text[..width]) + CaseMapping.ToLower(text[width..]);
    }

    [Function("trim", Doc = "s without the white space at either end.")]
    [Is(Facts.Pure), Gives("string")]
    public static string Trim(string s) => s.Trim();

    [Function("trim-left", Doc = "s without the white space at its start.")]
    [Function("triml", Doc = "s without the white space at its start. The same as trim-left.")]
    [Is(Facts.Pure)]
    public static string TrimLeft(string s) => s.TrimStart();

    [Function("trim-right", Doc = "s without the white space at its end.")]
    [Function("trimr", Doc = "s without the white space at its end. The same as trim-right.")]
    [Is(Facts.Pure)]
    public static string TrimRight(string s) => s.TrimEnd();

    [Function("trim-newline", Doc = "s without the line feeds and carriage returns at its end.")]
    [Is(Facts.Pure)]
    public static string TrimNewline(string s) => s[..(s.AsSpan().LastIndexOfAnyExcept('\n', '\r') + 1)];

    [Function("pad-left", Doc = "s with copies of pad before it, to make n characters. The outermost copy may be cut.")]
    [Is(Facts.Pure)]
    public static string PadLeft(string s, object? pad, long n) => Padding(s, Stringable.Text(pad), n, isLeft: true) + s;

    [Function("pad-right", Doc = "s with copies of pad after it, to make n characters. The outermost copy may be cut.")]
    [Is(Facts.Pure)]
    public static string PadRight(string s, object? pad, long n) => s + Padding(s, Stringable.Text(pad), n, isLeft: false);

    [Function("reverse", Doc = "The characters of s in the opposite order.")]
    [Is(Facts.Pure)]
    public static string Reverse(string s) => string.Create(s.Length, s, static (reversed, text) =>
    {
        int end = reversed.Length;
        foreach (Rune c in text.EnumerateRunes())
        {
            end -= c.Utf16SequenceLength;
            c.EncodeToUtf16(reversed[end..]);
        }
    });

    private static string Padding(string s, string pad, long length, bool isLeft)
    {
        int count = CodePoints.Count(s);
        if (length <= count)
        {
            return "";
        }

        if (pad.Length == 0 || length > int.MaxValue / 4)
        {
            throw Errors.Eval(pad.Length == 0 ? "Cannot pad with an empty string" : "The string is too long");
        }

        int padCount = CodePoints.Count(pad);
        var (copies, extra) = Math.DivRem((int)length - count, padCount);
        string whole = pad.Length == 1 ? new string(pad[0], copies) : new StringBuilder().Insert(0, pad, copies).ToString();
        return isLeft ? pad[CodePoints.OffsetOf(pad, padCount - extra)..] + whole : whole + pad[..CodePoints.OffsetOf(pad, extra)];
    }
}
