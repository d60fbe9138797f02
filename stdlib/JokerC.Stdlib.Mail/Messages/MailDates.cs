using JokerC.Runtime.Times;

namespace JokerC.Stdlib.Mail.Messages;

/// <summary>The dates of RFC 5322, with its obsolete years and zones.</summary>
internal static class MailDates
{
    public static Time Parse(string text)
    {
        string unfolded = text.Replace("\r\n", "", StringComparison.Ordinal);
        int comment = unfolded.IndexOf('(') is >= 0 and int open ? open : unfolded.Length;
        string[] words = unfolded[..comment].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

        // Mailers write the zone's name after its offset, as in "+0200 CEST". Only the first word after the clock counts.
        int clockAt = Array.FindIndex(words, word => word.Contains(':'));
        words = words[..Math.Min(words.Length, clockAt + 2)];
        if (words is not [.., _, _, var year, var clock, var zone] || words.Length > 6 || !new FieldScanner(unfolded[comment..]).HasOnlyComments())
        {
            throw Errors.Eval($"Invalid mail date {GoQuote.Quote(text)}: expected one like \"Tue, 05 Mar 2024 09:08:07 +0100\"");
        }

        string layout = (words.Length == 6 ? "Mon, " : "")
            + (year.Length == 2 ? "2 Jan 06 " : "2 Jan 2006 ")
            + (clock.AsSpan().Count(':') == 2 ? "15:04:05 " : "15:04 ")
            + (zone[0] is '+' or '-' ? "-0700" : zone == "UT" ? zone : "MST");
        return TimeParser.Parse(layout, string.Join(' ', words), Zone.Utc, Zones.Local);
    }
}
