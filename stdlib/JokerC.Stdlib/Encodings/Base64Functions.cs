namespace JokerC.Stdlib.Encodings;

/// <summary>Base64 as in RFC 4648.</summary>
[Library("joker.base64", Doc = "Base64 with the standard alphabet and padding.")]
internal static class Base64Functions
{
    [Function("encode-string", Doc = "The bytes of s in base64, on one line.")]
    public static string Encode(string s) => Convert.ToBase64String(Utf8.Encode(s));

    [Function("decode-string", Doc = "The bytes that the base64 text s stands for, as a string. Line ends in s are skipped; any other stray character throws.")]
    public static string Decode(string s)
    {
        // .NET would skip spaces and tabs too.
        byte[] bytes = new byte[s.Length / 4 * 3];
        return !s.AsSpan().ContainsAny(' ', '\t') && Convert.TryFromBase64String(s, bytes, out int length)
            ? Utf8.Decode(bytes.AsSpan(0, length))
            : throw Errors.Eval($"Invalid base64 at offset {FaultOffset(s)}");
    }

    private static int FaultOffset(string s)
    {
        int offset = 0;
        while (offset < s.Length && (char.IsAsciiLetterOrDigit(s[offset]) || s[offset] is '+' or '/' or '\r' or '\n'))
        {
            offset++;
        }

        return offset;
    }
}
