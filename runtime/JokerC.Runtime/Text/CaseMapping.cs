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

    public static string ToUpper(string text) => Ascii.IsValid(text) ? text.ToUpperInvariant() : Map(text, isUpper: true);

    public static string ToLower(string text) => Ascii.IsValid(text) ? text.ToLowerInvariant() : Map(text, isUpper: false);

    /// <summary>One representative of the letters that differ only in case. The Turkish i's stand apart from the Latin ones.</summary>
    public static Rune Fold(Rune c) => c.Value is 'ı' or 'İ' ? c : ToLower(ToUpper(c));

    // No mapping crosses the edge of the basic plane, so the length stays. Stretches of ASCII go by vectors.
    private static string Map(string text, bool isUpper) => string.Create(text.Length, (text, isUpper), static (mapped, given) =>
    {
        ReadOnlySpan<char> rest = given.text;
        while (true)
        {
            _ = given.isUpper ? Ascii.ToUpper(rest, mapped, out int done) : Ascii.ToLower(rest, mapped, out done);
            if (done == rest.Length)
            {
                return;
            }

            do
            {
                Rune c = CodePoints.Read(rest, done, out _);
                done += (given.isUpper ? ToUpper(c) : ToLower(c)).EncodeToUtf16(mapped[done..]);
            }
            while (done < rest.Length && !char.IsAscii(rest[done]));

            rest = rest[done..];
            mapped = mapped[done..];
        }
    });
}
