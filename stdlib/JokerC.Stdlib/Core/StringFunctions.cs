using System.Runtime.CompilerServices;
using System.Text;

namespace JokerC.Stdlib.Core;

/// <summary>Making strings from values, and cutting them.</summary>
[Library("joker.core")]
internal static class StringFunctions
{
    [Function("str", Doc = "The text of each value, joined. Nil adds nothing; strings, characters and regexes add their bare text.")]
    [Is(Facts.Pure), Gives("string")]
    public static string Str(params object?[] xs) => xs.Length == 1 ? Printer.Str(xs[0]) : Join(xs);

    [Specialization("str")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static string StrOf(object? a) => Printer.Str(a);

    [Specialization("str")]
    public static string StrOf(long a) => IntegerText.Format(a);

    [Specialization("str")]
    public static string StrOf(object? a, object? b)
    {
        if (b is long number)
        {
            return StrOf(a, number);
        }

        string left = Printer.Str(a);
        string right = Printer.Str(b);
        return Utf8.StartsInsideCharacter(right) ? Utf8.Rejoin(left + right) : left + right;
    }

    [Specialization("str")]
    [SkipLocalsInit]
    public static string StrOf(object? a, long b)
    {
        Span<char> digits = stackalloc char[IntegerText.MaxLength];
        return string.Concat(Printer.Str(a), digits[..IntegerText.Write(b, digits)]);
    }

    [Specialization("str")]
    public static string StrOf(object? a, object? b, object? c) => Join([a, b, c]);

    [Specialization("str")]
    public static string StrOf(object? a, object? b, object? c, object? d) => Join([a, b, c, d]);

    [Specialization("str")]
    public static string StrOf(object? a, object? b, object? c, object? d, object? e) => Join([a, b, c, d, e]);

    [Specialization("str")]
    public static string StrOf(object? a, object? b, object? c, object? d, object? e, object? f) => Join([a, b, c, d, e, f]);

    [Function("subs", Doc = "The characters of s from index start up to, but not including, end (default the end of s).")]
    [Is(Facts.Pure), Gives("string")]
    public static string Subs(string s, long start) => s[OffsetIn(s, start)..];

    [Function("subs")]
    [Is(Facts.Pure), Gives("string")]
    public static string Subs(string s, long start, long end) =>
        start <= end ? s[OffsetIn(s, start)..OffsetIn(s, end)] : throw OutOfRange(end);

    [Variable("*print-readably*", Doc = "While false or nil, pr and its kin print strings and characters bare, as print does.")]
    public static Var PrintReadably => CoreVars.PrintReadably;

    [Function("pr-str", Doc = "What pr would print, as a string.")]
    [Gives("string")]
    public static string PrStr(params object?[] xs) => Printed(xs, Boxes.IsTruthy(CoreVars.PrintReadably.Value), "");

    [Function("prn-str", Doc = "What prn would print, as a string.")]
    public static string PrnStr(params object?[] xs) => Printed(xs, Boxes.IsTruthy(CoreVars.PrintReadably.Value), "\n");

    [Function("print-str", Doc = "What print would print, as a string.")]
    public static string PrintStr(params object?[] xs) => Printed(xs, readably: false, "");

    [Function("println-str", Doc = "What println would print, as a string.")]
    public static string PrintlnStr(params object?[] xs) => Printed(xs, readably: false, "\n");

    [SkipLocalsInit]
    private static string Join(ReadOnlySpan<object?> values)
    {
        var text = new TextJoiner(stackalloc char[TextJoiner.StackSize]);
        foreach (object? value in values)
        {
            if (!text.TryAppendSimple(value))
            {
                text.Append(Printer.Str(value));
            }
        }

        return text.Finish();
    }

    private static string Printed(object?[] values, bool readably, string ending)
    {
        var text = new StringBuilder();
        for (int i = 0; i < values.Length; i++)
        {
            Printer.Print(i == 0 ? text : text.Append(' '), values[i], readably);
        }

        return text.Append(ending).ToString();
    }

    private static int OffsetIn(string s, long index) => CodePoints.OffsetOf(s, index) is >= 0 and int offset ? offset : throw OutOfRange(index);

    private static JokerException OutOfRange(long index) => Errors.Eval($"String index out of range: {IntegerText.Format(index)}");
}
