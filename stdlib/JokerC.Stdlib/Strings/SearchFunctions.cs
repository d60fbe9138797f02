namespace JokerC.Stdlib.Strings;

/// <summary>Looking for text in a string.</summary>
[Library("joker.string", Doc = "Searching, splitting, joining and changing strings. Indexes and lengths count code points.")]
internal static class SearchFunctions
{
    [Function("blank?", Doc = "Whether s is nil, empty or only white space.")]
    [Is(Facts.Pure)]
    public static bool IsBlank(object? s) => s is null || string.IsNullOrWhiteSpace(Args.As<string>(s));

    [Function("starts-with?", Doc = "Whether s begins with the string or character substr.")]
    [Is(Facts.Pure)]
    public static bool StartsWith(string s, object? substr) => s.StartsWith(Stringable.Text(substr), StringComparison.Ordinal);

    [Function("ends-with?", Doc = "Whether s ends with the string or character substr.")]
    [Is(Facts.Pure)]
    public static bool EndsWith(string s, object? substr) => s.EndsWith(Stringable.Text(substr), StringComparison.Ordinal);

    [Function("includes?", Doc = "Whether the string or character substr occurs in s.")]
    [Is(Facts.Pure)]
    public static bool Includes(string s, object? substr) => s.Contains(Stringable.Text(substr), StringComparison.Ordinal);

    [Function("index-of", Doc = "The first index in s of the string or character value, not before from; nil if there is none.")]
    [Is(Facts.Pure)]
    public static long? IndexOf(string s, object? value) => IndexOf(s, value, 0);

    [Function("index-of")]
    [Is(Facts.Pure)]
    public static long? IndexOf(string s, object? value, long from) =>
        IndexAt(s, s.IndexOf(Stringable.Text(value), ClampedOffset(s, from), StringComparison.Ordinal));

    [Function("last-index-of", Doc = "The last index of the string or character value in s, or in the part of s before from; nil if there is none.")]
    [Is(Facts.Pure)]
    public static long? LastIndexOf(string s, object? value) => IndexAt(s, s.AsSpan().LastIndexOf(Stringable.Text(value)));

    [Function("last-index-of")]
    [Is(Facts.Pure)]
    public static long? LastIndexOf(string s, object? value, long from) =>
        IndexAt(s, s.AsSpan(0, ClampedOffset(s, from)).LastIndexOf(Stringable.Text(value)));

    private static int ClampedOffset(string s, long index) => index <= 0 ? 0 : CodePoints.OffsetOf(s, index) is >= 0 and int offset ? offset : s.Length;

    private static long? IndexAt(string s, int offset) => offset < 0 ? null : CodePoints.IndexAt(s, offset);
}
