using System.Text;

namespace JokerC.Runtime.Text;

/// <summary>Unicode's simple case mapping: one code point to one, whatever the locale.</summary>
internal static class CaseMapping
{
    // The invariant culture of .NET leaves these letters alone, because they map to or from ASCII.
    public static Rune ToUpper(Rune c) => c.Value switch
    {
        'ı' => new Rune('I'),
        'ſ' => new Rune('S'),
        _ => Rune.ToUpperInvariant(c),
    };

    public static Rune ToLower(Rune c) => c.Value == 'İ' ? new Rune('i') : Rune.ToLowerInvariant(c);

    public static string ToUpper(string text) => Ascii.IsValid(text) ? text.ToUpperInvariant() : Map(text, ToUpper);

    public static string ToLower(string text) => Ascii.IsValid(text) ? text.ToLowerInvariant() : Map(text, ToLower);

    /// <summary>One representative of the letters that differ only in case. The Turkish i's stand apart from the Latin ones.</summary>
    public static Rune Fold(Rune c) => c.Value is 'ı' or 'İ' ? c : ToLower(ToUpper(c));

    private static string Map(string text, Func<Rune, Rune> convert)
    {
        var result = new StringBuilder(text.Length);
        foreach (Rune c in text.EnumerateRunes())
        {
            result.AppendRune(convert(c));
        }

        return result.ToString();
    }
}
