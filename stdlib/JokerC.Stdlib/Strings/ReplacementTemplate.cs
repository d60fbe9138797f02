using System.Text;

namespace JokerC.Stdlib.Strings;

/// <summary>Fills in the <c>$</c> references of a regex replacement.</summary>
internal static class ReplacementTemplate
{
    public static void Expand(ref TextJoiner text, scoped ReadOnlySpan<char> template, Pattern pattern, string subject, scoped ReadOnlySpan<int> groups)
    {
        while (template.IndexOf('$') is >= 0 and int dollar)
        {
            text.Append(template[..dollar]);
            template = template[(dollar + 1)..];
            int braces = template.StartsWith('{') ? 1 : 0;
            int nameEnd = braces + NameLength(template[braces..]);
            if (nameEnd == braces || (braces == 1 && !template[nameEnd..].StartsWith('}')))
            {
                text.Append("$");
                template = template[(template.StartsWith('$') ? 1 : 0)..];
                continue;
            }

            text.Append(GroupText(template[braces..nameEnd], pattern, subject, groups));
            template = template[(nameEnd + braces)..];
        }

        text.Append(template);
    }

    private static int NameLength(ReadOnlySpan<char> text)
    {
        int length = 0;
        foreach (Rune c in text.EnumerateRunes())
        {
            if (!Rune.IsLetterOrDigit(c) && c.Value != '_')
            {
                break;
            }

            length += c.Utf16SequenceLength;
        }

        return length;
    }

    /// <summary>Empty for a group that does not exist or took no part.</summary>
    private static ReadOnlySpan<char> GroupText(scoped ReadOnlySpan<char> name, Pattern pattern, string subject, scoped ReadOnlySpan<int> groups)
    {
        long number = name is not ['0', _, ..] && IntegerText.TryParseDecimal(name, out long parsed) ? parsed : -1;
        for (int group = 0; group < pattern.GroupNames.Length; group++)
        {
            if ((number >= 0 ? number == group : name.SequenceEqual(pattern.GroupNames[group])) && groups[2 * group] >= 0)
            {
                return subject.AsSpan(groups[2 * group]..groups[(2 * group) + 1]);
            }
        }

        return default;
    }
}
