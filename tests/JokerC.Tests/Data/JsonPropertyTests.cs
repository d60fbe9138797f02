using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;
using JokerC.Runtime.Formats;
using JokerC.Runtime.Json;
using Vector = JokerC.Runtime.Collections.Vector;

namespace JokerC.Tests.Data;

public class JsonPropertyTests
{
    private static readonly JsonReadOptions Quiet = new() { OnWarning = _ => { } };

    private static readonly Func<bool, JsonScanner>[] Widths =
        [JsonScanner.Create<Lanes128>, JsonScanner.Create<Lanes256>, JsonScanner.Create<DoubleLanes<Lanes128>>];

    [Fact]
    public void Every_cutting_and_every_vector_width_agrees_with_the_plain_path()
    {
        var random = new Random(1);
        for (int round = 0; round < 1500; round++)
        {
            string text = Samples.Json(random) + "\n" + Samples.Json(random, 2);
            byte[] bytes = round % 2 == 0 ? Encoding.UTF8.GetBytes(text) : Samples.Mutate(random, text);
            var options = Quiet with { ReplaceMalformedSurrogates = round % 3 != 0, MaxRecordBytes = round % 7 == 0 ? 40 : 1 << 20 };
            string Read(InputReader input, JsonScanner scanner) => Samples.Transcript(new JsonValueCursor(new JsonReader(input, options, scanner)));

            string expected = Read(new InputReader(bytes), JsonScanner.Create<PlainLanes>(false));
            Assert.All(Widths, width => Assert.Equal(expected, Read(new InputReader(bytes), width(false))));
            var shared = JsonScanner.Create(false);
            Assert.All(PieceStream.WaysToRead(bytes, random, round < 100 ? bytes.Length : 4), input => Assert.Equal(expected, Read(input, shared)));
        }
    }

    [Fact]
    public void Mutations_are_judged_and_read_as_System_Text_Json_does()
    {
        var random = new Random(2);
        var (accepted, refused) = (0, 0);
        for (int round = 0; round < 12_000; round++)
        {
            byte[] bytes = Samples.Mutate(random, Samples.Json(random));
            object ours = null;
            JsonDocument theirs = null;
            Exception ourFault = Record.Exception(() => ours = JsonFormat.Parse(bytes, Quiet));
            Exception theirFault = Record.Exception(() => theirs = JsonDocument.Parse(bytes));
            if (ourFault?.Message.Contains("too large for a Double", StringComparison.Ordinal) == true)
            {
                continue;
            }

            Assert.True(ourFault is null or DataFormatException, ourFault?.ToString());
            Assert.True(ourFault is null == theirFault is null, $"{Encoding.UTF8.GetString(bytes)}: {ourFault?.Message ?? theirFault?.Message}");
            refused += ourFault is null ? 0 : 1;

            // It will not decode invalid bytes or half a surrogate pair.
            object expected = null;
            if (theirs is not null && Record.Exception(() => expected = ValueOf(theirs.RootElement)) is not InvalidOperationException)
            {
                Assert.Equal(Printer.Readable(expected), Printer.Readable(ours));
                accepted++;
            }
        }

        Assert.True(accepted > 1000 && refused > 1000, $"{accepted} accepted, {refused} refused");
    }

    [Fact]
    public void Writing_from_bytes_gives_the_text_of_writing_decoded_values_and_reads_back()
    {
        var random = new Random(3);
        for (int round = 0; round < 4000; round++)
        {
            byte[] bytes = Encoding.UTF8.GetBytes($"{{\"a\":{Samples.Json(random)},\"z\":{Samples.Json(random)},\"b\":{Samples.Json(random)}}}");
            var options = new JsonWriteOptions
            {
                SortKeys = random.Next(2) == 0,
                EscapeHtml = random.Next(3) != 0,
                EscapeSlash = random.Next(4) == 0,
                Indent = random.Pick(["", "", "\t"]),
                KeepIntegersExact = random.Next(5) != 0,
            };
            using var document = JsonDocument.Parse(bytes);
            var (lazy, plain) = ((Map)JsonFormat.Parse(bytes), (Map)ValueOf(document.RootElement));
            Map Edit(Map map) => map.Assoc("new", 1.5).Without("z").Assoc("a", map.Get("b")).Without("absent");

            string text = JsonFormat.Format(lazy, options);
            Assert.Equal(JsonFormat.Format(plain, options), text);
            Assert.Equal(JsonFormat.Format(Edit(plain), options), JsonFormat.Format(Edit(lazy), options));
            Assert.True(Equality.Equal(Edit(plain), Edit(lazy)));
            Assert.True(!options.KeepIntegersExact || Equality.Equal(plain, JsonFormat.Parse(Encoding.UTF8.GetBytes(text))), text);
        }
    }

    [Fact]
    public void Any_finite_double_reads_back()
    {
        var random = new Random(4);
        for (int round = 0; round < 20_000; round++)
        {
            double number = round % 2 == 0 ? BitConverter.Int64BitsToDouble(random.NextInt64()) : (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-9, 24));
            if (double.IsFinite(number))
            {
                string text = JsonFormat.Format(number);
                Assert.Equal(number, double.Parse(text, CultureInfo.InvariantCulture));
                Assert.Equal(Math.Abs(number) is < 1e-6 or >= 1e21, text.Contains('e'));
            }
        }
    }

    [Fact]
    public void A_string_is_plain_exactly_when_it_is_utf8()
    {
        byte[] edges = [0x41, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xE1, 0xED, 0xEE, 0xEF, 0xF0, 0xF3, 0xF4, 0xF5, 0xFF];
        byte[] tails = [0x41, 0x80, 0xBF, 0xC2];
        foreach (byte[] text in from a in edges from b in edges from c in tails from d in tails select new[] { a, b, c, d })
        {
            bool warned = false;
            string read = (string)JsonFormat.Parse([(byte)'"', .. text, (byte)'"'], new JsonReadOptions { OnWarning = _ => warned = true });
            Assert.Equal(!System.Text.Unicode.Utf8.IsValid(text), warned);
            Assert.Equal(string.Concat(Utf8.Decode(text).EnumerateRunes()), read);
        }
    }

    private static object ValueOf(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Object => Map.Of([.. element.EnumerateObject().SelectMany(member => new[] { member.Name, ValueOf(member.Value) })]),
        JsonValueKind.Array => Vector.Of([.. element.EnumerateArray().Select(ValueOf)]),
        JsonValueKind.String => element.GetString(),
        JsonValueKind.Number when BigInteger.TryParse(element.GetRawText(), out BigInteger whole) => Numbers.Narrow(whole),
        JsonValueKind.Number => element.GetDouble() is var real && double.IsInteger(real) && Numbers.FitsInt(new BigInteger(real)) ? (long)real : (object)real,
        JsonValueKind.Null => null,
        _ => element.GetBoolean(),
    };
}
