using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Formats;

/// <summary>Knows compressed files and workbooks by their first bytes. Unpacks gzip, and names the others.</summary>
internal static class PackedInput
{
    /// <summary>Must be called at the very start of the input.</summary>
    public static void Open(InputReader input, string format)
    {
        if (InputEncoding.StartsWith(input, GunzipStream.Signature))
        {
            Unpack(input);
        }

        if (input.Require(1) && Identify(input) is { } problem)
        {
            throw new DataFormatException(format, input.Name, input.PositionAt(0), "the input is " + problem);
        }
    }

    // Never inlined, so that plain input does not load the assembly for compression.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Unpack(InputReader input) =>
        input.Redirect((unread, source) => new GunzipStream(new InputReader(unread, source, input.Name)));

    private static string? Identify(InputReader input)
    {
        bool Has(ReadOnlySpan<byte> signature, int at = 0) => InputEncoding.StartsWith(input, signature, at);
        return input.Buffered[0] switch
        {
            0x28 when Has([0x28, 0xB5, 0x2F, 0xFD]) => "compressed with zstd; unpack it first, as with zstd -dc",
            0xFD when Has([0xFD, 0x37, 0x7A, 0x58, 0x5A, 0]) => "compressed with xz; unpack it first, as with xz -dc",
            0xD0 when Has([0xD0, 0xCF, 0x11, 0xE0]) => "an Office file, such as an xls workbook; save it as CSV first",
            (byte)'B' when Has("BZh"u8) && Has("1AY&SY"u8, at: 4) => "compressed with bzip2; unpack it first, as with bzip2 -dc",
            (byte)'P' when Has("PAR1\u0015"u8) => "a Parquet file; export it as text first",
            (byte)'P' when Has("PK\u0003\u0004"u8) => IdentifyZip(input),
            _ => null,
        };
    }

    // The names of an archive's files stand in it as plain text.
    private static string IdentifyZip(InputReader input)
    {
        const int BytesSearched = 1 << 15;
        input.Require(BytesSearched);
        ReadOnlySpan<byte> start = input.Buffered[..Math.Min(input.Buffered.Length, BytesSearched)];
        bool isWorkbook = start.IndexOf("xl/workbook"u8) >= 0 || start.IndexOf("xl/worksheets/"u8) >= 0
            || start.IndexOf("xl/_rels/"u8) >= 0;
        return isWorkbook ? "an Excel workbook (xlsx); save the sheet as CSV first"
            : start.IndexOf("opendocument.spreadsheet"u8) >= 0 ? "a spreadsheet (ods); save the sheet as CSV first"
            : "a zip archive; unpack it first, as with unzip -p";
    }
}
