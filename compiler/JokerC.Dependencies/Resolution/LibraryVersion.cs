namespace JokerC.Dependencies.Resolution;

/// <summary>A version such as <c>v1.10.0-rc.2</c>, ordered as Semantic Versioning orders them but with any number of parts.</summary>
internal sealed class LibraryVersion(string[] numbers, string[] prerelease)
{
    private readonly string[] _numbers = numbers;
    private readonly string[] _prerelease = prerelease;

    /// <summary>Null unless the text looks like a version.</summary>
    public static LibraryVersion? Parse(string text)
    {
        var halves = (text is ['v' or 'V', .. var rest] ? rest : text).Split('+')[0].Split('-', 2);
        var numbers = halves[0].Split('.');
        return Array.TrueForAll(numbers, IsNumber) ? new LibraryVersion(numbers, halves.Length > 1 ? halves[1].Split('.') : []) : null;
    }

    /// <summary>Positive if this one is newer.</summary>
    public int CompareTo(LibraryVersion other)
    {
        for (var i = 0; i < Math.Max(_numbers.Length, other._numbers.Length); i++)
        {
            if (CompareParts(_numbers.ElementAtOrDefault(i) ?? "0", other._numbers.ElementAtOrDefault(i) ?? "0") is not 0 and var order)
            {
                return order;
            }
        }

        if (_prerelease.Length == 0 || other._prerelease.Length == 0)
        {
            return other._prerelease.Length - _prerelease.Length;
        }

        return _prerelease.Zip(other._prerelease, CompareParts).FirstOrDefault(order => order != 0, _prerelease.Length - other._prerelease.Length);
    }

    private static bool IsNumber(string part) => part.Length > 0 && part.All(char.IsAsciiDigit);

    private static int CompareParts(string left, string right)
    {
        if (IsNumber(left) != IsNumber(right))
        {
            return IsNumber(left) ? -1 : 1;
        }

        var width = IsNumber(left) ? Math.Max(left.Length, right.Length) : 0;
        return string.CompareOrdinal(left.PadLeft(width, '0'), right.PadLeft(width, '0'));
    }
}
