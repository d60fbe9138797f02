using System.Buffers.Text;
using System.Globalization;

namespace JokerC.Runtime.Text.Patterns;

/// <summary>The Perl, POSIX and Unicode character classes. Each look-up gives null for an unknown name.</summary>
internal static class NamedClasses
{
    private const string Word = "09AZ__az";

    /// <summary>The short name of each <see cref="UnicodeCategory"/>, in order.</summary>
    private const string CategoryNames = "LuLlLtLmLoMnMcMeNdNlNoZsZlZpCcCfCsCoPcPdPsPePiPfPoSmScSkSoCn";

    private static List<(int First, UnicodeCategory Category)>? s_categoryRuns;

    /// <summary>For the letter of <c>\d</c>, <c>\s</c> or <c>\w</c>, in either case.</summary>
    public static CharSet? Perl(char letter) => letter switch
    {
        'd' or 'D' => CharSet.OfRanges("09"),
        's' or 'S' => CharSet.OfRanges("\t\n\f\r  "),
        'w' or 'W' => CharSet.OfRanges(Word),
        _ => null,
    };

    public static CharSet? Posix(string name) => name switch
    {
        "alnum" => "09AZaz",
        "alpha" => "AZaz",
        "ascii" => "\0\x7F",
        "blank" => "\t\t  ",
        "cntrl" => "\0\x1F\x7F\x7F",
        "digit" => "09",
        "graph" => "!~",
        "lower" => "az",
        "print" => " ~",
        "punct" => "!/:@[`{~",
        "space" => "\t\r  ",
        "upper" => "AZ",
        "word" => Word,
        "xdigit" => "09AFaf",
        _ => null,
    } is { } bounds ? CharSet.OfRanges(bounds) : null;

    public static CharSet? Unicode(string name) => name == "Any" ? CharSet.Everything : Script(name) ?? Category(name);

    private static CharSet? Category(string name)
    {
        if (name.Length is not (1 or 2) || !char.IsAsciiLetterUpper(name[0]) || !CategoryNames.Contains(name, StringComparison.Ordinal))
        {
            return null;
        }

        var runs = s_categoryRuns ??= ScanCategories();
        var set = new CharSet.Builder();
        for (int i = 0; i < runs.Count; i++)
        {
            ReadOnlySpan<char> category = CategoryNames.AsSpan((int)runs[i].Category * 2, 2);
            if (category is "Cn" ? name == "Cn" : category.StartsWith(name))
            {
                set.Add(runs[i].First, i + 1 < runs.Count ? runs[i + 1].First - 1 : CharSet.MaxCodePoint);
            }
        }

        return set.Build();
    }

    private static List<(int First, UnicodeCategory Category)> ScanCategories()
    {
        // Planes 4 to 13 are empty.
        const int EmptyPlanes = 0x40000;
        const int Plane14 = 0xE0000;
        var runs = new List<(int First, UnicodeCategory Category)>();
        UnicodeCategory? current = null;
        for (int code = 0; code <= CharSet.MaxCodePoint; code = code == EmptyPlanes ? Plane14 : code + 1)
        {
            UnicodeCategory category = CharUnicodeInfo.GetUnicodeCategory(code);
            if (category != current)
            {
                runs.Add((code, category));
                current = category;
            }
        }

        return runs;
    }

    private static CharSet? Script(string name)
    {
        ReadOnlySpan<byte> rest = UnicodeScripts.Table;
        byte[] heading = Utf8.Encode(name + ":");
        int start = rest.IndexOf([(byte)'\n', .. heading]);
        if (start < 0)
        {
            return null;
        }

        var set = new CharSet.Builder();
        rest = rest[(start + 1 + heading.Length)..];
        while (rest.TrimStart("\n"u8) is [(byte)' ', .. var range] && Utf8Parser.TryParse(range, out int first, out int length, 'X'))
        {
            rest = range[length..];
            int last = first;
            if (rest is [(byte)'-', .. var upper] && Utf8Parser.TryParse(upper, out last, out length, 'X'))
            {
                rest = upper[length..];
            }

            set.Add(first, last);
        }

        return set.Build();
    }
}
