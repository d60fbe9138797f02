using System.Text;

namespace JokerC.Runtime.Csv;

/// <summary>Which characters may separate fields or start comments, and which of them a text seems to use.</summary>
internal static class Delimiters
{
    /// <summary>The usual delimiters. A comma comes last, since it is the likeliest to be part of a field.</summary>
    public const string Candidates = "\t;|,";

    private const int RecordsSampled = 10;
    private const int MostBytesSampled = 1 << 20;

    public static bool IsValid(Rune mark) => mark.Value is not (0 or '"' or '\r' or '\n' or 0xFFFD);

    /// <summary>The bytes of a mark, which is checked.</summary>
    public static byte[] Encode(Rune mark, string option) => IsValid(mark)
        ? Utf8.Encode(mark.ToString())
        : throw Errors.Eval($"{option} cannot be a quote, CR, LF, U+0000 or U+FFFD");

    /// <summary>The option that selects a delimiter, as a script would write it.</summary>
    public static string OptionFor(char delimiter) => ":comma " + Printer.Readable(new Rune(delimiter));

    /// <summary>The candidate that the first records agree on, and a second one that would fit them as well.</summary>
    public static (char Best, char? Rival) Guess(CsvScanner scanner)
    {
        int at = 0;
        int[] first = CountInRecord(scanner, ref at);
        int[] totals = [.. first];
        bool[] isSteady = Array.ConvertAll(first, count => count > 0);

        // One candidate alone in the first record settles it, with no wait for more input.
        bool isClear = isSteady.AsSpan().Count(true) == 1;
        for (int sampled = 1; !isClear && sampled < RecordsSampled && at < MostBytesSampled && scanner.ByteAt(at) >= 0;)
        {
            bool isIgnored = scanner.IsIgnoredLine(at);
            int[] counts = CountInRecord(scanner, ref at);
            for (int i = 0; i < counts.Length && !isIgnored; i++)
            {
                isSteady[i] &= counts[i] == first[i];
                totals[i] += counts[i];
            }

            sampled += isIgnored ? 0 : 1;
        }

        int best = Array.IndexOf(isSteady, true);
        if (best < 0)
        {
            return (MostFrequent(totals), null);
        }

        int rival = Array.IndexOf(isSteady, true, best + 1);
        return (Candidates[best], rival < 0 ? null : Candidates[rival]);
    }

    private static char MostFrequent(int[] totals)
    {
        int most = totals.Length - 1;
        for (int i = 0; i < totals.Length; i++)
        {
            most = totals[i] > totals[most] ? i : most;
        }

        return Candidates[most];
    }

    private static bool StartsMark(CsvScanner scanner, int at, byte[] mark) => mark.Length > 0 && scanner.HasAt(at, mark);

    private static int[] CountInRecord(CsvScanner scanner, ref int at)
    {
        int[] counts = new int[Candidates.Length];
        bool isQuoted = false;
        for (int unit; at < MostBytesSampled && (unit = scanner.ByteAt(at++)) >= 0 && (isQuoted || unit is not ('\r' or '\n'));)
        {
            isQuoted ^= StartsMark(scanner, at - 1, scanner.Quoting.Quote);
            if (StartsMark(scanner, at - 1, scanner.Quoting.Escape))
            {
                at += scanner.Quoting.Escape.Length;
            }
            else if (!isQuoted && Candidates.IndexOf((char)unit) is >= 0 and int candidate)
            {
                counts[candidate]++;
            }
        }

        return counts;
    }
}
