using System.Buffers;
using System.Text;

namespace JokerC.Runtime.Formats;

/// <summary>Makes a reader give UTF-8 with no byte-order mark, whatever its source holds.</summary>
internal static class InputEncoding
{
    public const string Utf16Advice = "the input looks like UTF-16 with no byte-order mark; give :encoding \"utf-16le\" or \"utf-16be\"";

    public static ReadOnlySpan<byte> Utf8Mark => [0xEF, 0xBB, 0xBF];

    /// <summary>Unpacks gzip. Then acts on a byte-order mark at the very start, or else on the encoding of the options.</summary>
    public static void Prepare(InputReader input, InputOptions options)
    {
        if (input.IsEncodingSettled || !input.Require(1))
        {
            return;
        }

        if (input.Offset == 0)
        {
            PackedInput.Open(input, options.FormatName);
        }

        Encoding? encoding = (input.Offset == 0 && input.Bytes[input.Start] >= Utf8Mark[0] ? TakeMark(input) : null) ?? options.Encoding;
        input.IsEncodingSettled = encoding is not null;
        if (encoding is not (null or UTF8Encoding))
        {
            input.Redirect((unread, source) => new TranscodingStream(unread, source, encoding, problem => options.Warn(input, problem)));
        }
    }

    /// <summary>Whether the unread input starts with prefix. It reads no further than it must to tell.</summary>
    public static bool StartsWith(InputReader input, ReadOnlySpan<byte> prefix, int index = 0)
    {
        for (int i = 0; i < prefix.Length; i++)
        {
            if (!input.Require(index + i + 1) || input.Bytes[input.Start + index + i] != prefix[i])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Warns of the first byte that is not UTF-8 at or after an index of the unread input.</summary>
    public static void WarnOfInvalidBytes(InputReader input, int index, InputOptions options, string outcome)
    {
        while (Rune.DecodeFromUtf8(input.Buffered[index..], out _, out int length) == OperationStatus.Done)
        {
            index += length;
        }

        options.Warn(input, $"line {input.PositionAt(index).Line} has bytes that are not UTF-8, which {outcome}; if the input is in another encoding, name it, as in :encoding \"windows-1252\"");
    }

    /// <summary>The character at an index of the unread input, for a message.</summary>
    public static string DescribeAt(InputReader input, int index)
    {
        if (!input.Require(index + 1))
        {
            return "the end of the input";
        }

        OperationStatus status;
        Rune rune;
        while ((status = Rune.DecodeFromUtf8(input.Buffered[index..], out rune, out _)) == OperationStatus.NeedMoreData && input.Fill())
        {
        }

        return status != OperationStatus.Done ? $"the byte 0x{input.Buffered[index]:X2}"
            : rune.Value is '\n' or '\r' ? "the end of the line"
            : rune.Value is '\t' ? "a tab"
            : Rune.IsControl(rune) || (!rune.IsAscii && !Rune.IsLetterOrDigit(rune) && !Rune.IsPunctuation(rune)) ? $"U+{rune.Value:X4}"
            : $"'{rune}'";
    }

    private static Encoding? TakeMark(InputReader input) =>
        TakeMark(input, Utf8Mark) ? Encoding.UTF8
        : TakeMark(input, [0xFF, 0xFE, 0, 0]) ? Encoding.UTF32
        : TakeMark(input, [0xFF, 0xFE]) ? Encoding.Unicode
        : TakeMark(input, [0xFE, 0xFF]) ? Encoding.BigEndianUnicode
        : null;

    private static bool TakeMark(InputReader input, ReadOnlySpan<byte> mark)
    {
        bool found = StartsWith(input, mark);
        if (found)
        {
            input.SkipUnseen(mark.Length);
        }

        return found;
    }
}
