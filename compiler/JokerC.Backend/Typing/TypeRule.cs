using System.Collections.Concurrent;

namespace JokerC.Backend.Typing;

/// <summary>
/// A rule as a function declares it: <c>seq(item(coll))|nil</c>. A bare word is a parameter, a kind or a number, and a
/// word with arguments is one of <see cref="TypeRules"/>.
/// </summary>
internal sealed record TypeRule(string Word, TypeRule[]? Arguments)
{
    public const string Union = "|";

    private static readonly ConcurrentDictionary<string, TypeRule[]> Parsed = new();

    /// <summary>The rules of a text, which commas divide.</summary>
    public static TypeRule[] ParseAll(string text) => Parsed.GetOrAdd(text, static text =>
    {
        var position = 0;
        var rules = ParseList(text, ref position);
        return position == text.Length ? rules : throw new FormatException($"The type rule {text} is malformed");
    });

    private static TypeRule[] ParseList(string text, ref int position)
    {
        List<TypeRule> rules = [ParseUnion(text, ref position)];
        while (Skip(text, ", ", ref position))
        {
            rules.Add(ParseUnion(text, ref position));
        }

        return [.. rules];
    }

    private static TypeRule ParseUnion(string text, ref int position)
    {
        var rule = ParseTerm(text, ref position);
        return Skip(text, Union, ref position) ? new TypeRule(Union, [rule, ParseUnion(text, ref position)]) : rule;
    }

    private static TypeRule ParseTerm(string text, ref int position)
    {
        var start = position;
        while (position < text.Length && (char.IsAsciiLetterOrDigit(text[position]) || text[position] == '-'))
        {
            position++;
        }

        var word = text[start..position];
        if (!Skip(text, "(", ref position))
        {
            return new TypeRule(word, null);
        }

        var arguments = ParseList(text, ref position);
        return Skip(text, ")", ref position)
            ? new TypeRule(word, arguments)
            : throw new FormatException($"The type rule {text} lacks a )");
    }

    private static bool Skip(string text, string expected, ref int position)
    {
        var isThere = text.AsSpan(position).StartsWith(expected);
        position += isThere ? expected.Length : 0;
        return isThere;
    }
}
