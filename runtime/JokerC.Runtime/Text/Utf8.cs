using System.Buffers;
using System.Text;
using Transcoder = System.Text.Unicode.Utf8;

namespace JokerC.Runtime.Text;

/// <summary>Converts between bytes and strings without loss: a byte that is not UTF-8 travels as a lone surrogate U+DC80..U+DCFF.</summary>
internal static class Utf8
{
    /// <summary>No UTF-16 unit encodes to more bytes.</summary>
    public const int MaxBytesPerChar = 3;

    private const int RawByteBase = 0xDC00;
    private const char FirstRawByte = '\uDC80';
    private const char LastRawContinuation = '\uDCBF';
    private const char LastRawByte = '\uDCFF';

    public static string Decode(ReadOnlySpan<byte> bytes) =>
        Ascii.IsValid(bytes) ? string.Create(bytes.Length, bytes, static (chars, ascii) => Ascii.ToUtf16(ascii, chars, out _)) : DecodeMixed(bytes);

    /// <summary>Decodes into a buffer at least as long as <paramref name="bytes"/>, and gives the length used.</summary>
    public static int Decode(ReadOnlySpan<byte> bytes, Span<char> destination)
    {
        int length = 0;
        while (true)
        {
            OperationStatus status = Transcoder.ToUtf16(bytes, destination[length..], out int read, out int written, replaceInvalidSequences: false);
            length += written;
            if (status == OperationStatus.Done)
            {
                return length;
            }

            destination[length++] = (char)(RawByteBase + bytes[read]);
            bytes = bytes[(read + 1)..];
        }
    }

    public static byte[] Encode(string text)
    {
        // The count takes each raw byte for a three-byte replacement character, so it can only be too high.
        byte[] bytes = new byte[Encoding.UTF8.GetByteCount(text)];
        int length = Encode(text, bytes);
        return length == bytes.Length ? bytes : bytes[..length];
    }

    /// <summary>Encodes into a buffer with room for it all (see <see cref="MaxBytesPerChar"/>), and gives the length used.</summary>
    public static int Encode(ReadOnlySpan<char> text, Span<byte> destination)
    {
        int length = 0;
        while (true)
        {
            OperationStatus status = Transcoder.FromUtf16(text, destination[length..], out int read, out int written, replaceInvalidSequences: false);
            length += written;
            if (status == OperationStatus.Done)
            {
                return length;
            }

            if (IsRawByte(text[read]))
            {
                destination[length++] = (byte)text[read];
            }
            else
            {
                ArgumentOutOfRangeException.ThrowIfEqual(status == OperationStatus.DestinationTooSmall, true, nameof(destination));
                length += Rune.ReplacementChar.EncodeToUtf8(destination[length..]);
            }

            text = text[(read + 1)..];
        }
    }

    /// <summary>Whether a unit that is not part of a surrogate pair stands for a byte.</summary>
    public static bool IsRawByte(int unit) => unit is >= FirstRawByte and <= LastRawByte;

    /// <summary>Whether <paramref name="text"/> starts with a byte that could finish a character begun before it.</summary>
    public static bool StartsInsideCharacter(ReadOnlySpan<char> text) => text is [>= FirstRawByte and <= LastRawContinuation, ..];

    /// <summary>After strings were put together, turns raw bytes that now spell a character into that character.</summary>
    public static string Rejoin(string text) =>
        text.AsSpan().ContainsAnyInRange(FirstRawByte, LastRawContinuation) ? DecodeMixed(Encode(text)) : text;

    private static string DecodeMixed(ReadOnlySpan<byte> bytes)
    {
        const int StackLimit = 256;
        Span<char> buffer = bytes.Length <= StackLimit ? stackalloc char[StackLimit] : GC.AllocateUninitializedArray<char>(bytes.Length);
        return new string(buffer[..Decode(bytes, buffer)]);
    }
}
