using System.Text;

namespace JokerC.Backend.Libraries;

/// <summary>Spells Joker names the way C# does.</summary>
internal static class ExportNames
{
    /// <summary><c>gross-cents</c> is GrossCents, <c>valid?</c> IsValid, <c>save!</c> Save and <c>a->b</c> AToB.</summary>
    public static string Member(string name)
    {
        var isPredicate = name is [_, .., '?'] && !name.StartsWith("is-", StringComparison.Ordinal);
        return Identifier((isPredicate ? "Is" : "") + Words(name));
    }

    public static string Parameter(string name) => Identifier(Words(name) is [var first, .. var rest] ? char.ToLowerInvariant(first) + rest : "");

    /// <summary><c>acme.order-lines</c> is the class OrderLines in the namespace Acme.</summary>
    public static (string Namespace, string Name) Class(string space)
    {
        var segments = Array.ConvertAll(space.Split('.'), segment => Identifier(Words(segment)));
        return (string.Join('.', segments[..^1]), segments[^1]);
    }

    private static string Identifier(string words) => words is [] || char.IsDigit(words[0]) ? "_" + words : words;

    private static string Words(string name)
    {
        var bare = name is ['*', _, .., '*'] ? name[1..^1] : name == "-" ? "minus" : name.Replace("->", "-to-");
        var (text, startsWord) = (new StringBuilder(), true);
        foreach (var character in bare)
        {
            var isKept = char.IsLetterOrDigit(character);
            text.Append(!isKept ? WordFor(character) : startsWord ? char.ToUpperInvariant(character).ToString() : character.ToString());
            startsWord = !isKept;
        }

        return text.ToString();
    }

    private static string WordFor(char sign) => sign switch
    {
        '+' => "Plus",
        '*' => "Star",
        '/' => "Slash",
        '<' => "Less",
        '>' => "Greater",
        '=' => "Equal",
        '%' => "Percent",
        '&' => "And",
        '\'' => "Prime",
        _ => "",
    };
}
