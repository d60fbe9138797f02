using System.Text;

namespace JokerC.Runtime.IO;

/// <summary>A place in UTF-8 text: line and column (in code points) from 1, byte offset from 0.</summary>
internal readonly record struct TextPosition(long Line, long Column, long Offset)
{
    public static TextPosition Start => new(1, 1, 0);

    /// <summary>The place after text, which starts here. The byte that follows text tells CR from CR LF.</summary>
    public TextPosition After(ReadOnlySpan<byte> text, byte next)
    {
        long offset = Offset + text.Length;
        byte lineEnd = (byte)'\n';
        int lines = text.Count(lineEnd);
        if (lines == 0)
        {
            // Only text with no LF can be from a file whose lines end in a bare CR.
            lineEnd = (byte)'\r';
            text = next == '\n' && text is [.., (byte)'\r'] ? text[..^1] : text;
            lines = text.Count(lineEnd);
        }

        return lines == 0
            ? new TextPosition(Line, Column + CountCodePoints(text), offset)
            : new TextPosition(Line + lines, 1 + CountCodePoints(text[(text.LastIndexOf(lineEnd) + 1)..]), offset);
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
