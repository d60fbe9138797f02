using System.Buffers;

namespace JokerC.Stdlib.Encodings;

/// <summary>Bytes as hexadecimal digits.</summary>
[Library("joker.hex", Doc = "Bytes as pairs of hexadecimal digits.")]
internal static class HexFunctions
{
    [Function("encode-string", Doc = "The bytes of s in lower-case hexadecimal.")]
    public static string Encode(string s) => Convert.ToHexStringLower(Utf8.Encode(s));

    [Function("decode-string", Doc = "The bytes that the hexadecimal digits in s stand for, as a string.")]
    public static string Decode(string s)
    {
        byte[] bytes = new byte[s.Length / 2];
        return Convert.FromHexString(s, bytes, out int consumed, out _) == OperationStatus.Done
            ? Utf8.Decode(bytes)
            : throw Errors.Eval($"Expected a pair of hexadecimal digits at offset {consumed}");
    }
}
