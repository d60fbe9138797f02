using System.IO.Compression;
using System.Text;
using JokerC.Runtime.Csv;
using JokerC.Runtime.Json;
using JokerC.Tests.Support;

namespace JokerC.Tests.Data;

public class PackedInputTests
{
    [Fact]
    public void Members_read_as_one_stream_however_they_arrive()
    {
        byte[] bytes = [.. Pack("\uFEFF1\n"), .. Pack(""), .. Pack("[2]\n")];
        Assert.All(
            PieceStream.WaysToRead(bytes, new Random(1), bytes.Length),
            input => Assert.Equal("1 [2]", Samples.Transcript(new JsonValueCursor(new JsonReader(input, new JsonReadOptions())))));
    }

    [Theory]
    [InlineData(CompressionLevel.Optimal)]
    [InlineData(CompressionLevel.NoCompression)]
    public void Gzip_that_is_cut_off_anywhere_throws_and_gives_no_false_row(CompressionLevel level)
    {
        string[] lines = [.. Enumerable.Range(0, 40).Select(i => $"row {i * i}")];
        byte[] bytes = Pack(string.Join("\n", lines), level);
        for (int length = 2; length < bytes.Length; length++)
        {
            List<string> read = [];
            var rows = CsvFormat.ReadRows(bytes.AsSpan(0, length));
            var fault = Assert.Throws<JokerException>(() => Assert.NotEmpty(rows.Where(row => { read.Add(row[0]); return true; }).ToList()));
            Assert.Equal("the gzip data is cut off", fault.Message);
            Assert.Equal(lines.Take(read.Count), read);
        }
    }

    [Fact]
    public void Damage_and_trailing_bytes_throw()
    {
        byte[] damaged = Pack("a,b\n");
        damaged[^6] ^= 1;
        Assert.Contains("damaged", Assert.Throws<JokerException>(() => CsvFormat.ReadRows(damaged).ToList()).Message);
        Assert.Contains("followed by", Assert.Throws<JokerException>(() => CsvFormat.ReadRows([.. Pack("a\n"), .. "b\nc\n"u8]).ToList()).Message);
    }

    [Fact]
    public void A_large_stream_is_read_whole() =>
        Assert.Equal(100_000, CsvFormat.ReadRows(new MemoryStream(Pack(string.Concat(Enumerable.Repeat("same,row\n", 100_000))))).Count());

    [Theory]
    [InlineData("28B52FFD0458", "compressed with zstd")]
    [InlineData("FD377A585A0000", "compressed with xz")]
    [InlineData("425A6839314159265359", "compressed with bzip2")]
    [InlineData("D0CF11E0A1B11AE1", "an Office file")]
    public void Other_formats_are_named(string hex, string name) => AssertNamed(Convert.FromHexString(hex), name);

    [Theory]
    [InlineData("xl/workbook.xml", "an Excel workbook (xlsx)")]
    [InlineData("orders.csv", "a zip archive")]
    public void Archives_are_named(string entry, string name)
    {
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            archive.CreateEntry("[Content_Types].xml");
            archive.CreateEntry(entry);
        }

        AssertNamed(bytes.ToArray(), name);
    }

    [Fact]
    public void A_writer_that_is_empty_or_left_open_gives_whole_gzip()
    {
        using var folder = new Scratch();
        folder.Write("main.joke", """
            (joker.io/close (joker.gzip/writer (joker.os/create "empty.gz")))
            (joker.csv/write (joker.gzip/writer (joker.os/create "open.gz")) [{:id 1}])
            (exit 3)
            """);
        Assert.Equal(new Outcome(3, "", ""), Processes.Run(Processes.Jokerc, ["run", "--interpret", "main.joke"], folder.Root));
        string Unpacked(string name) => new InputReader(new GunzipStream(new InputReader(File.ReadAllBytes(folder[name])))).ReadToEnd();
        Assert.Equal(("", "id\n1\n"), (Unpacked("empty.gz"), Unpacked("open.gz")));
    }

    private static void AssertNamed(byte[] bytes, string name)
    {
        var skipping = new CsvReadOptions { OnError = fault => Assert.Fail(fault.Message) };
        Assert.Contains("the input is " + name, Assert.Throws<DataFormatException>(() => CsvFormat.ReadRows(bytes, skipping).ToList()).Message);
        Assert.Contains("the input is " + name, Assert.Throws<DataFormatException>(() => JsonFormat.Parse(bytes)).Message);
    }

    private static byte[] Pack(string text, CompressionLevel level = CompressionLevel.Optimal)
    {
        var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, level))
        {
            packer.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }
}
