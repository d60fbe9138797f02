namespace JokerC.Stdlib.Markdown;

/// <summary>Chooses curly quotes, dashes and the like for the text of one block.</summary>
internal sealed class Typographer
{
    private int _openSingles;
    private int _openDoubles;

    /// <summary>The entity for the start of <paramref name="rest"/> and how many characters it replaces, or null.</summary>
    public (string Entity, int Length)? Replace(char before, ReadOnlySpan<char> rest) => rest switch
    {
        ['-', '-', '-', ..] => ("&mdash;", 3),
        ['-', '-', ..] => ("&ndash;", 2),
        ['.', '.', '.', ..] => ("&hellip;", 3),
        ['<', '<', ..] => ("&laquo;", 2),
        ['>', '>', ..] => ("&raquo;", 2),
        ['\'', ..] when SingleQuote(before, rest) is { } entity => (entity, 1),
        ['"', ..] when DoubleQuote(before, rest) is { } entity => (entity, 1),
        _ => null,
    };

    private static bool IsPunctuation(char c) => char.IsPunctuation(c) || (char.IsAscii(c) && char.IsSymbol(c));

    private static bool EndsWord(ReadOnlySpan<char> rest) => rest.IsEmpty || char.IsWhiteSpace(rest[0]) || IsPunctuation(rest[0]);

    // A quote opens and closes by CommonMark's rules for emphasis.
    private static (bool Opens, bool Closes) Sides(char before, ReadOnlySpan<char> rest)
    {
        static bool Faces(char inner, char outer) => !char.IsWhiteSpace(inner) && (!IsPunctuation(inner) || EndsWord([outer]));
        char after = rest.TrimStart(rest[0]) is [var next, ..] ? next : ' ';
        var (left, right) = (Faces(after, before), Faces(before, after));
        return (left && !right, right && (!left || (rest.Length > 1 && IsPunctuation(rest[1]) && EndsWord(rest[2..]))));
    }

    private string? SingleQuote(char before, ReadOnlySpan<char> rest)
    {
        const string Right = "&rsquo;";
        var (opens, closes) = Sides(before, rest);
        char next = rest.Length > 1 ? rest[1] : ' ';
        bool isDecade = opens && rest is [_, >= '0' and <= '9', >= '0' and <= '9', 's', ..] && EndsWord(rest[4..]);
        bool isElision = EndsWord([before]) && (next is 't' or 'e' or 'n' or 'l');
        if (isDecade || isElision || (char.IsLetterOrDigit(before) && char.IsLetter(next)))
        {
            return Right;
        }

        if (opens)
        {
            int suffix = rest[1..] switch { ['s' or 'm' or 'd', ..] => 1, ['v' or 'r', 'e', ..] => 2, _ => 0 };
            bool isContraction = suffix > 0 && EndsWord(rest[(suffix + 1)..]);
            _openSingles += isContraction ? 0 : 1;
            return isContraction ? Right : "&lsquo;";
        }

        // Possessives and dropped letters: the dogs' bowls, rockin' on.
        if (rest.Length > 2 && !char.IsDigit(next))
        {
            return Right;
        }

        if (!closes || _openSingles == 0)
        {
            return null;
        }

        _openSingles--;
        return Right;
    }

    private string? DoubleQuote(char before, ReadOnlySpan<char> rest)
    {
        var (opens, closes) = Sides(before, rest);
        bool isInches = char.IsDigit(before) && rest is [_, '"', ..];
        if (!opens && (!closes || _openDoubles == 0 || isInches))
        {
            return null;
        }

        _openDoubles += opens ? 1 : -1;
        return opens ? "&ldquo;" : "&rdquo;";
    }
}
