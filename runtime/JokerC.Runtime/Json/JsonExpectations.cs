using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Json;

/// <summary>The wording of faults in JSON.</summary>
internal static class JsonExpectations
{
    public const string Value = "a value";
    public const string Key = "a key in double quotes";
    public const string Digit = "a digit";
    public const string Escape = "one of \" \\ / b f n r t u after the backslash";
    public const string RestOfString = "the rest of the string, with any control character escaped";
    public const string AfterKey = "':'";
    public const string AfterMember = "',' or '}'";
    public const string AfterElement = "',' or ']'";

    public static string TooDeep(JsonReadOptions options) => $"arrays and objects nest more than {options.MaxDepth} deep, the limit that :max-depth sets";

    public static string TooLarge(JsonReadOptions options) =>
        $"the value that starts here is larger than {options.MaxRecordBytes} bytes, the limit that :max-record-bytes sets; json-seq can stream a large array with :elements-at";

    /// <summary>Says what was expected at an index of the unread input, what is there, and the likely cause.</summary>
    public static string Mismatch(InputReader input, int index, string expected)
    {
        string found = InputEncoding.DescribeAt(input, index);
        string? cause = found switch
        {
            "U+0000" when input.Offset + index < 4 => InputEncoding.Utf16Advice,
            "'/'" or "'#'" when expected is not Digit => "JSON has no comments",
            "'N'" or "'I'" when InputEncoding.StartsWith(input, found == "'N'" ? "NaN"u8 : "Infinity"u8, index) =>
                "JSON has no NaN or Infinity" + (expected is Value or Digit ? "; to read them, give :non-finite? true" : ""),
            "'`'" when InputEncoding.StartsWith(input, "```"u8, index) => "this is a Markdown code fence; remove its lines",
            "'''" or "'“'" or "'”'" => "JSON strings take plain double quotes",
            "']'" or "'}'" when expected is Value or Key && input.Buffered[..index].TrimEnd(" \t\r\n"u8) is [.., (byte)','] => "JSON allows no comma after the last item",
            _ => null,
        };
        return $"expected {expected}, found {found}{(cause is null ? "" : $" ({cause})")}";
    }
}
