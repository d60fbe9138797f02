using System.Text;

namespace JokerC.Tests.Data;

/// <summary>Seeded inputs of many records, with what makes a cut hard, and options to read them with.</summary>
internal static class StreamSamples
{
    private static readonly string[] Fields =
        ["", "a", "12", "é", "東京😀", "plain text of some length", "\"a,b\"", "\"x\ny\"", "\"\n1,2,3\n4,5,6\n\"", "\"\"\"\r\n\"", " b"];

    private static readonly string[] BadLines = ["1,2", "a\"b,c,d", "\"open,1,2", "{\"n\":", "404 not found", "[", ",,", "1,2,\\", "#,\",1"];

    private static readonly string[] CsvOptions =
    [
        "", ":header? true", ":header? true :keywords? true :fields-per-record -1", ":fields-per-record -1", ":lazy-quotes true",
        ":comment \\#", ":escape \\\\", ":quote nil :fields-per-record -1", ":trim-leading-space true", ":max-record-bytes 60",
    ];

    private static readonly string[] JsonOptions = ["", ":keywords? true", ":max-depth 2", ":decimals :exact", ":max-record-bytes 90"];

    public static Map Options(string text) => (Map)Stdlib.Core.ReaderFunctions.ReadString("{" + text + "}");

    public static string OptionsFor(string format, Random random, bool skipsFaults) => format == "lines"
        ? ""
        : random.Pick(format == "csv" ? CsvOptions : JsonOptions) + (skipsFaults ? " :on-error true" : "");

    public static byte[] Input(string format, Random random, int records, bool hasFaults)
    {
        string lineEnd = random.Pick(["\n", "\n", "\r\n"]);
        List<byte> bytes = [.. Encoding.UTF8.GetBytes(format == "csv" ? "a,b,c" + lineEnd : "")];
        for (int i = 0; i < records; i++)
        {
            string record = format == "json" ? JsonRecord(random) : $"{i},{random.Pick(Fields)},{random.Pick(Fields)}";
            bytes.AddRange((hasFaults ? random.Next(60) : -1) switch
            {
                0 => Samples.Mutate(random, record),
                1 => Encoding.UTF8.GetBytes(random.Pick(BadLines)),
                2 => format == "json" ? [(byte)'"', 0xFF, (byte)'"'] : [.. "1,2,"u8, 0xFF],
                _ => Encoding.UTF8.GetBytes(record),
            });
            bytes.AddRange(Encoding.UTF8.GetBytes(random.Next(20) == 0 ? lineEnd + lineEnd : lineEnd));
        }

        return [.. bytes[..^random.Pick([0, lineEnd.Length])]];
    }

    private static string JsonRecord(Random random) => random.Next(8) switch
    {
        0 => Samples.Json(random),
        1 => "[\n{\"a\":1}\n,\n2\n]",
        2 => "1 \"two\" [3]",
        _ => $"{{\"a\":{Samples.Json(random, 1).Trim()},\"b\":{Samples.Json(random, 0).Trim()}}}",
    };
}
