using System.Text;

namespace JokerC.Runtime.Text.Patterns;

/// <summary>Widens a set to the other cases of its letters, for <c>(?i)</c>.</summary>
internal static class CaseFolding
{
    private const int KelvinSign = 0x212A;

    /// <summary>Letters with case all lie in the first two planes.</summary>
    private const int CasedLimit = 0x20000;

    private static List<(int Letter, int Folded)>? s_pairs;

    public static CharSet Close(CharSet set)
    {
        // ASCII needs no scan of Unicode: only two other letters fold into it.
        List<(int Letter, int Folded)> pairs = set.IsAscii ? [.. PairsBelow(0x80), (KelvinSign, 'k'), ('ſ', 's')] : s_pairs ??= PairsBelow(CasedLimit);
        var folded = new CharSet.Builder().Add(set);
        foreach (var (letter, target) in pairs)
        {
            if (set.Contains(letter))
            {
                folded.Add(target, target);
            }
        }

        CharSet targets = folded.Build();
        foreach (var (letter, target) in pairs)
        {
            if (targets.Contains(target))
            {
                folded.Add(letter, letter);
            }
        }

        return folded.Build();
    }

    private static List<(int Letter, int Folded)> PairsBelow(int limit)
    {
        var pairs = new List<(int, int)>();
        for (int code = 'A'; code < limit; code++)
        {
            if (Rune.TryCreate(code, out Rune letter) && CaseMapping.Fold(letter).Value is var folded && folded != code)
            {
                pairs.Add((code, folded));
            }
        }

        return pairs;
    }
}
