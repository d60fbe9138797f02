using System.Buffers;
using System.Text;
using JokerC.Runtime.Formats;
using Transcoder = System.Text.Unicode.Utf8;

namespace JokerC.Runtime.Json;

/// <summary>Undoes and applies the escapes of JSON strings.</summary>
internal static class JsonStrings
{
    private const int LongestOnStack = 256;
    private const char Replacement = '\uFFFD';

    // The first byte of U+2028 and U+2029, which end a line in JavaScript.
    private const byte SeparatorLead = 0xE2;

    private static readonly SearchValues<byte> Doubtful = SearchValues.Create(
    [
        0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31,
        (byte)'"', (byte)'\\', (byte)'<', (byte)'>', (byte)'&', SeparatorLead,
    ]);

    /// <summary>The string for checked text. Each invalid byte, and each half of a surrogate pair, gives U+FFFD.</summary>
    public static string Unescape(ReadOnlySpan<byte> text)
    {
        Span<char> chars = text.Length <= LongestOnStack ? stackalloc char[LongestOnStack] : GC.AllocateUninitializedArray<char>(text.Length);
        int length = 0;
        while (!text.IsEmpty)
        {
            if (text[0] == '\\')
            {
                length += TakeEscape(ref text, chars[length..]);
                continue;
            }

            int escape = text.IndexOf((byte)'\\');
            var status = Transcoder.ToUtf16(escape < 0 ? text : text[..escape], chars[length..], out int read, out int written, replaceInvalidSequences: false);
            length += written;
            if (status != OperationStatus.Done)
            {
                chars[length++] = Replacement;
                read++;
            }

            text = text[read..];
        }

        return new string(chars[..length]);
    }

    /// <summary>The code unit of the \uXXXX that text starts with.</summary>
    public static char UnitOf(ReadOnlySpan<byte> text)
    {
        int unit = 0;
        foreach (byte digit in text[2..6])
        {
            unit = (unit << 4) | IntegerText.DigitValue(digit);
        }

        return (char)unit;
    }

    /// <summary>Whether valid UTF-8 can go between quotes as it is. A false answer is only cautious.</summary>
    public static bool NeedsNoEscape(ReadOnlySpan<byte> text, JsonWriteOptions options) =>
        !text.ContainsAny(Doubtful) && !(options.EscapeSlash && text.Contains((byte)'/'));

    public static void WriteQuoted(ByteBuffer output, string text, JsonWriteOptions options)
    {
        output.Append('"');

        // Hope that the room is enough and nothing needs escaping; the slow path copes with all else.
        Span<byte> room = output.Reserve(text.Length + Math.Min(2L * text.Length, LongestOnStack));
        if (Transcoder.FromUtf16(text, room, out _, out int written, replaceInvalidSequences: false) == OperationStatus.Done
            && NeedsNoEscape(room[..written], options))
        {
            output.Length += written;
        }
        else
        {
            WriteEscaped(output, text, options);
        }

        output.Append('"');
    }

    private static int TakeEscape(ref ReadOnlySpan<byte> text, scoped Span<char> chars)
    {
        const int UnitLength = 6;
        if (text[1] != 'u')
        {
            chars[0] = (char)text[1] switch { 'b' => '\b', 'f' => '\f', 'n' => '\n', 'r' => '\r', 't' => '\t', var same => same };
            text = text[2..];
            return 1;
        }

        char unit = UnitOf(text);
        text = text[UnitLength..];
        if (char.IsHighSurrogate(unit) && text.StartsWith("\\u"u8) && char.IsLowSurrogate(UnitOf(text)))
        {
            (chars[0], chars[1]) = (unit, UnitOf(text));
            text = text[UnitLength..];
            return 2;
        }

        chars[0] = char.IsSurrogate(unit) ? Replacement : unit;
        return 1;
    }

    private static void WriteEscaped(ByteBuffer output, string text, JsonWriteOptions options)
    {
        for (int i = 0; i < text.Length; i++)
        {
            char unit = text[i];
            char letter = unit switch
            {
                '"' or '\\' => unit,
                '/' when options.EscapeSlash => unit,
                '\b' => 'b',
                '\f' => 'f',
                '\n' => 'n',
                '\r' => 'r',
                '\t' => 't',
                < ' ' or '\u2028' or '\u2029' => 'u',
                '<' or '>' or '&' when options.EscapeHtml => 'u',
                _ => '\0',
            };
            if (letter != '\0')
            {
                WriteEscape(output, letter, unit);
            }
            else if (char.IsAscii(unit))
            {
                output.Append(unit);
            }
            else if (Rune.TryGetRuneAt(text, i, out Rune rune))
            {
                int count = rune.EncodeToUtf8(output.Reserve(4));
                output.Length += count;
                i += rune.Utf16SequenceLength - 1;
            }
            else
            {
                WriteEscape(output, 'u', Replacement);
            }
        }
    }

    private static void WriteEscape(ByteBuffer output, char letter, char unit)
    {
        output.Append('\\');
        output.Append(letter);
        for (int shift = 12; letter == 'u' && shift >= 0; shift -= 4)
        {
            output.Append("0123456789abcdef"[(unit >> shift) & 0xF]);
        }
    }
}
