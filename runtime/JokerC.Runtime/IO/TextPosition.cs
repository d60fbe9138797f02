using System.Text;

namespace JokerC.Runtime.IO;

/// <summary>A place in UTF-8 text: line and column (in code points) from 1, byte offset from 0.</summary>
internal readonly record struct TextPosition(long Line, long Column, long Offset)
{
    public static TextPosition Start => new(1, 1, 0);

    /// <summary>Whether the byte before this place is a CR, so that an LF here ends no further line.</summary>
    private bool FollowsCr { get; init; }

    /// <summary>The place after text, which starts here. LF, CR LF and CR each end a line.</summary>
    public TextPosition After(ReadOnlySpan<byte> text)
    {
        int lastEnd = text.LastIndexOfAny((byte)'\n', (byte)'\r');
        long column = (lastEnd < 0 ? Column : 1) + CountCodePoints(text[(lastEnd + 1)..]);
        int lines = text.Count((byte)'\n') - (FollowsCr && text is [(byte)'\n', ..] ? 1 : 0);
        for (ReadOnlySpan<byte> rest = text; rest.IndexOf((byte)'\r') is >= 0 and int found;)
        {
            rest = rest[(found + 1)..];
            lines += rest is [(byte)'\n', ..] ? 0 : 1;
        }

        return new TextPosition(Line + lines, column, Offset + text.Length) { FollowsCr = text.IsEmpty ? FollowsCr : text[^1] == '\r' };
    }

    private static int CountCodePoints(ReadOnlySpan<byte> text)
    {
        if (Ascii.IsValid(text))
        {
            return text.Length;
        }

        int count = 0;
        foreach (byte unit in text)
        {
            count += (unit & 0xC0) == 0x80 ? 0 : 1;
        }

        return count;
    }
}
