using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;
using JokerC.Runtime.Csv;
using JokerC.Runtime.Formats;
using Transcoder = System.Text.Unicode.Utf8;

namespace JokerC.Runtime.Json;

/// <summary>Undoes and applies the escapes of JSON strings.</summary>
internal static class JsonStrings
{
    private const int LongestOnStack = 256;
    private const char Replacement = '\uFFFD';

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

    /// <summary>Writes a string token that has no escape from its bytes, unless it may need one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryCopyQuoted(ByteBuffer output, in JsonRecord record, JsonToken token, JsonWriteOptions options)
    {
        output.Append('"');
        if (!output.TryAppendPadded(record.TextFrom(token), token.Length, new MayNeedEscape(options)))
        {
            output.Length--;
            return false;
        }

        output.Append('"');
        return true;
    }

    public static void WriteQuoted(ByteBuffer output, string text, JsonWriteOptions options)
    {
        output.Append('"');
        if (!output.TryAppendAscii(text, new MayNeedEscape(options)))
        {
            WriteEscaped(output, text, options);
        }

        output.Append('"');
    }

    /// <summary>Writes a CSV field, from its bytes if they are UTF-8 and need no escape.</summary>
    public static void WriteQuoted(ByteBuffer output, CsvRow row, int index, JsonWriteOptions options)
    {
        output.Append('"');
        var escapes = new MayNeedEscape(options);
        bool isCopied = row.TryCopy(index, output, new OrOutsideAscii(escapes))
            || (Transcoder.IsValid(row.BytesAt(index)) && row.TryCopy(index, output, escapes));
        if (!isCopied)
        {
            WriteEscaped(output, (string)row[index]!, options);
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

    private readonly struct OrOutsideAscii(MayNeedEscape escapes) : IByteClass
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public uint Find(Vector128<byte> block) => escapes.Find(block) | block.ExtractMostSignificantBits();
    }

    private readonly struct MayNeedEscape(JsonWriteOptions options) : IByteClass
    {
        // The first byte of U+2028 and U+2029, which end a line in JavaScript.
        private const byte SeparatorLead = 0xE2;

        private readonly bool _escapesSlash = options.EscapeSlash;

        // Setting one bit makes " equal to &, and < equal to >.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public uint Find(Vector128<byte> block) =>
            (Vector128.LessThan(block, Vector128.Create((byte)' '))
                | Vector128.Equals(block | Vector128.Create((byte)4), Vector128.Create((byte)'&'))
                | Vector128.Equals(block | Vector128.Create((byte)2), Vector128.Create((byte)'>'))
                | Vector128.Equals(block, Vector128.Create((byte)'\\'))
                | Vector128.Equals(block, Vector128.Create(SeparatorLead))).ExtractMostSignificantBits()
            | (_escapesSlash ? Vector128.Equals(block, Vector128.Create((byte)'/')).ExtractMostSignificantBits() : 0);
    }
}
