namespace JokerC.Runtime.Text.Patterns;

/// <summary>Tests the conditions on a position.</summary>
internal static class Anchors
{
    public static bool HoldsAt(this Anchor anchor, string text, int offset) => anchor switch
    {
        Anchor.TextStart => offset == 0,
        Anchor.TextEnd => offset == text.Length,
        Anchor.LineStart => offset == 0 || text[offset - 1] == '\n',
        Anchor.LineEnd => offset == text.Length || text[offset] == '\n',
        _ => (IsWordAt(text, offset - 1) != IsWordAt(text, offset)) == (anchor == Anchor.WordBoundary),
    };

    public static bool IsWordAt(string text, int offset) =>
        (uint)offset < (uint)text.Length && (char.IsAsciiLetterOrDigit(text[offset]) || text[offset] == '_');
}
