using System.Runtime.CompilerServices;
using JokerC.Runtime.Text.Patterns;

namespace JokerC.Stdlib.Strings;

/// <summary>Splitting strings and joining values.</summary>
[Library("joker.string")]
internal static class SplitFunctions
{
    [Function("split", Doc = "A vector of the parts of s between the matches of sep, a regex or a string. Empty parts are kept. With a positive n there are at most n parts, the last holding the rest.")]
    [Is(Facts.Pure), Gives("vector(string)")]
    public static Vector Split(string s, object? sep) => Split(s, sep, 0);

    [Function("split")]
    [Is(Facts.Pure), Gives("vector(string)")]
    public static Vector Split(string s, object? sep, long n)
    {
        int limit = n is > 0 and < int.MaxValue ? (int)n : int.MaxValue;
        return Vector.Of(sep switch
        {
            Pattern pattern => pattern.Literal is { } literal ? AtText(s, literal, limit) : AtMatches(s, pattern, limit),
            "" => AtCharacters(s, limit),
            string text => AtText(s, text, limit),
            _ => throw Errors.Mismatch("String or Regex", sep),
        });
    }

    [Function("split-lines", Doc = "A vector of the parts of s between line ends (LF or CR LF). Text that ends in one has an empty last part.")]
    [Is(Facts.Pure), Gives("vector(string)")]
    public static Vector SplitLines(string s) => Vector.Of(AtText(s.Replace("\r\n", "\n", StringComparison.Ordinal), "\n", int.MaxValue));

    [Function("join", Doc = "The items of coll as print shows them, with the string or character separator between them.")]
    [Is(Facts.Pure), Gives("string")]
    public static string Join([Consumed] object? coll) => Join("", coll);

    [Function("join")]
    [SkipLocalsInit]
    [Is(Facts.Pure), Gives("string")]
    public static string Join(object? separator, [Consumed] object? coll)
    {
        string between = Stringable.Text(separator);
        var text = new TextJoiner(stackalloc char[TextJoiner.StackSize]);
        Cursor items = Seqs.Walk(coll);
        for (string before = ""; items.MoveNext(); before = between)
        {
            text.Append(before);
            if (!text.TryAppendSimple(items.Current))
            {
                text.Append(Printer.Bare(items.Current));
            }
        }

        return text.Finish();
    }

    private static object?[] AtText(string s, string separator, int limit)
    {
        ReadOnlySpan<char> rest = s;
        int count = separator.Length == 1 ? rest.Count(separator[0]) : rest.Count(separator);
        object?[] parts = new object?[Math.Min(count + 1, limit)];
        for (int i = 0; i < parts.Length - 1; i++)
        {
            int length = separator.Length == 1 ? rest.IndexOf(separator[0]) : rest.IndexOf(separator);
            parts[i] = new string(rest[..length]);
            rest = rest[(length + separator.Length)..];
        }

        parts[^1] = s[^rest.Length..];
        return parts;
    }

    private static object?[] AtCharacters(string s, int limit)
    {
        object?[] parts = new object?[Math.Min(CodePoints.Count(s), limit)];
        for (int i = 0, start = 0; i < parts.Length; i++)
        {
            int end = i == parts.Length - 1 ? s.Length : start + CodePoints.WidthAt(s, start);
            parts[i] = s[start..end];
            start = end;
        }

        return parts;
    }

    [SkipLocalsInit]
    private static object?[] AtMatches(string s, Pattern separator, int limit)
    {
        Span<int> match = stackalloc int[2];
        Span<(int Start, int End)> cuts = stackalloc (int, int)[64];
        int count = 0;
        for (var walker = new MatchWalker(separator, s, match); count < limit - 1 && walker.MoveNext();)
        {
            if (count == cuts.Length)
            {
                var larger = new (int, int)[count * 2];
                cuts.CopyTo(larger);
                cuts = larger;
            }

            cuts[count++] = (match[0], match[1]);
        }

        object?[] parts = new object?[count + 1];
        Span<object?> slots = parts;
        int start = 0;
        for (int i = 0; i < count; start = cuts[i++].End)
        {
            slots[i] = s[start..cuts[i].Start];
        }

        slots[count] = s[start..];
        return parts;
    }
}
