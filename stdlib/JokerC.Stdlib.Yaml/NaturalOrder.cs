namespace JokerC.Stdlib.Yaml;

/// <summary>The order of written keys: runs of digits go by value, and letters come after everything else.</summary>
internal static class NaturalOrder
{
    public static int Compare(string left, string right)
    {
        int at = left.AsSpan().CommonPrefixLength(right);
        if (at == left.Length || at == right.Length)
        {
            return left.Length - right.Length;
        }

        var (a, b) = (left[at], right[at]);
        if (char.IsLetter(a) || char.IsLetter(b))
        {
            return char.IsLetter(a) == char.IsLetter(b) ? a - b : char.IsLetter(a) ? 1 : -1;
        }

        int start = left.AsSpan(0, at).LastIndexOfAnyExceptInRange('0', '9') + 1;
        ReadOnlySpan<char> leftDigits = DigitsAt(left, start), rightDigits = DigitsAt(right, start);
        int order = CompareValues(leftDigits.TrimStart('0'), rightDigits.TrimStart('0'));
        return order != 0 ? order : leftDigits.Length != rightDigits.Length ? leftDigits.Length - rightDigits.Length : a - b;
    }

    private static int CompareValues(ReadOnlySpan<char> left, ReadOnlySpan<char> right) =>
        left.Length != right.Length ? left.Length - right.Length : left.SequenceCompareTo(right);

    private static ReadOnlySpan<char> DigitsAt(string text, int start) =>
        text.AsSpan(start).IndexOfAnyExceptInRange('0', '9') is >= 0 and var length ? text.AsSpan(start, length) : text.AsSpan(start);
}
