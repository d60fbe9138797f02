using System.Runtime.CompilerServices;
using System.Text;
using JokerC.Runtime.Json;

namespace JokerC.Tests.Data;

public class JsonTests
{
    [Theory]
    [InlineData("", "line 1, column 1: no value")]
    [InlineData("1 2", "line 1, column 3: another value follows")]
    [InlineData("[1]]", "column 4: expected the end of the input, found ']'")]
    [InlineData("{\"a\" 1}", "column 6: expected ':', found '1'")]
    [InlineData("[1,\r\n 2,\r\n]", "line 3, column 1: expected a value, found ']' (JSON allows no comma after the last item)")]
    [InlineData("[1,\r2,\r?", "line 3, column 1")]
    [InlineData("\uFEFF[é", "line 1, column 2: expected a value, found 'é'")]
    [InlineData("{'a':1}", "(JSON strings take plain double quotes)")]
    [InlineData("[-Infinity]", "(JSON has no NaN or Infinity; to read them, give :non-finite? true)")]
    [InlineData("```json\n1\n```", "Markdown code fence")]
    [InlineData("[1, // one\n2]", "(JSON has no comments)")]
    [InlineData("\n\n[\"a\",\n\"b", "found the end of the input, in the value that starts on line 3")]
    [InlineData("[\01\0]\0", "looks like UTF-16")]
    public void A_fault_says_where_what_was_expected_and_what_was_found(string text, string message) =>
        Assert.Contains(message, Assert.Throws<DataFormatException>(() => Parse(text)).Message);

    [Fact]
    public void A_fault_far_into_a_file_has_its_name_and_place()
    {
        using var folder = new Support.Scratch();
        string path = folder.Write("log.jsonl", string.Concat(Enumerable.Repeat("{\"é\":1}\n", 50_000)) + "{\"é\":?}");
        using var file = File.OpenRead(path);
        var fault = Assert.Throws<DataFormatException>(() => JsonFormat.ReadValues(file).Count());
        Assert.Equal((path, 50_001, 6, 450_006), (fault.FileName, fault.Line, fault.Column, fault.Offset));
        Assert.Contains(path, fault.Message);
    }

    [Fact]
    public void A_backslash_inside_a_character_points_to_the_encoding() => Assert.Contains(
        ":encoding", Assert.Throws<DataFormatException>(() => JsonFormat.Parse([(byte)'"', 0x95, 0x5C, 0x8E, 0xA6, (byte)'"'])).Message);

    [Fact]
    public void Each_limit_allows_its_value_and_refuses_one_more()
    {
        static string Nested(int depth) => new string('[', depth) + new string(']', depth);
        (string Allowed, string Refused, JsonReadOptions Options, string Name)[] limits =
        [
            (Nested(10_000), Nested(10_001), null, ":max-depth"),
            (Nested(2), Nested(3), new() { MaxDepth = 2 }, ":max-depth"),
            (new string('7', 10_000), new string('7', 10_001), null, ":max-number-digits"),
            ("[1.23]", "[1.234]", new() { MaxNumberDigits = 3 }, ":max-number-digits"),
            ("\"123\"", "\"1234\"", new() { MaxRecordBytes = 5 }, ":max-record-bytes"),
        ];
        Exception failure = null;
        new Session().StartThread(() => failure = Record.Exception(() => Assert.All(limits, limit =>
        {
            Assert.Equal(limit.Allowed, JsonFormat.Format(Parse(limit.Allowed, limit.Options)));
            Assert.Contains(limit.Name, Assert.Throws<DataFormatException>(() => Parse(limit.Refused, limit.Options)).Message);
        }))).Join();
        Assert.Null(failure);
    }

    [Theory]
    [InlineData("{\"a\":[1]}")]
    [InlineData("\"text\"")]
    [InlineData("true")]
    [InlineData("12\n")]
    public void A_value_is_delivered_without_waiting_for_the_next(string text) => AssertDeliveredAtOnce(text.Trim(), text);

    [Fact]
    public void A_large_value_from_a_slow_pipe_is_delivered_at_its_last_byte()
    {
        string text = $"[{string.Join(",", Enumerable.Repeat("{\"s\":\"]}\\\"\"}", 20_000))}]";
        AssertDeliveredAtOnce(text, text);
    }

    [Fact]
    public void Values_stay_whole_after_the_buffer_has_been_used_again()
    {
        static List<object> Read(string word) => [.. JsonFormat.ReadValues(StreamOf(string.Concat(Enumerable.Range(0, 20_000).Select(i => $"{{\"s\":[\"{word} {i}\"]}}"))))];
        List<object> first = Read("first");
        Assert.Equal(20_000, Read("other").Count);
        Assert.Equal(Enumerable.Range(0, 20_000).Select(i => $"{{\"s\" [\"first {i}\"]}}"), first.Select(Printer.Readable));
    }

    [Fact]
    public void Keys_that_do_not_come_back_are_forgotten()
    {
        var lines = Enumerable.Range(0, 40_000).Select(i => $"{{\"forgettable{i}\":{{\"forgettable{i + 1}\":1}}}}");
        using var values = JsonFormat.ReadValues(StreamOf(string.Concat(lines)), new JsonReadOptions { Keywords = true }).GetEnumerator();
        List<WeakReference> early = [.. Enumerable.Range(0, 100).Select(_ => NextKey(values))];
        for (int i = 0; i < 39_000; i++)
        {
            Assert.True(values.MoveNext());
        }

        GC.Collect();
        Assert.DoesNotContain(early, key => key.IsAlive);
        Assert.True(values.MoveNext());
    }

    [Fact]
    public void An_object_with_many_keys_keeps_their_order_and_the_last_of_a_repeated_one()
    {
        string members = string.Join(",", Enumerable.Range(1, 1000).Select(i => $"\"k{1000 - i}\":{i}"));
        object value = Parse($"{{\"k999\":null,{members}}}");
        Assert.Equal($"{{{members}}}", JsonFormat.Format(value, new JsonWriteOptions { SortKeys = false }));
    }

    [Theory]
    [InlineData("{\"x\":[{\"rows\":0}],\"rows\":[1,[2]],\"y\":{}} {\"rows\":[]} {\"rows\":[3]}", "1 [2] 3")]
    [InlineData("{\"rows\":[1],\"y\":[1,]}", "1 Invalid JSON at line 1, column 20: expected a value, found ']' @19")]
    [InlineData("{\"rows\":[1 2]}", "1 Invalid JSON at line 1, column 12: expected ',' or ']', found '2' @11")]
    [InlineData("{\"rows\":5}", " Invalid JSON at line 1, column 9: expected an array, as :elements-at says, found '5' @8")]
    [InlineData("{\"n\":5}", " Invalid JSON at line 1, column 8: the key \"rows\" of :elements-at is not in the object that ends here @7")]
    public void Elements_at_a_path_are_streamed_and_all_around_them_is_checked(string text, string expected) => Assert.All(
        PieceStream.WaysToRead(Encoding.UTF8.GetBytes(text), new Random(1), text.Length),
        input => Assert.Equal(expected, Samples.Transcript(new JsonElementCursor(new JsonReader(input, new JsonReadOptions()), ["rows"]))));

    [Fact]
    public void Only_an_element_has_to_fit_the_record_limit()
    {
        string array = $"[{string.Join(",", Enumerable.Repeat("[1,2]", 1000))}]";
        var elements = JsonFormat.ReadElements(StreamOf($"{{\"before\":{array},\"rows\":{array}}}"), ["rows"], new JsonReadOptions { MaxRecordBytes = 10 });
        Assert.Equal(1000, elements.Count());
    }

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-16BE", "\r")]
    [InlineData("utf-32", "\r\n\r\n")]
    public void Marked_encodings_and_any_line_end_read_as_a_clean_file(string name, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes($"{{\"é\":\"😀\"}}{lineEnd}[2]")];
        Assert.All(
            PieceStream.WaysToRead(bytes, new Random(1), bytes.Length).Append(new InputReader(Utf8.Decode(bytes))),
            input => Assert.Equal("{\"é\" \"😀\"} [2]", Samples.Transcript(new JsonValueCursor(new JsonReader(input, new JsonReadOptions())))));
    }

    [Fact]
    public void Bytes_that_are_not_utf8_get_one_warning()
    {
        List<string> warnings = [];
        var bytes = new MemoryStream(Encoding.Latin1.GetBytes("1\n\"café\"\n\"thé\""));
        Assert.Equal([1L, "caf\uFFFD", "th\uFFFD"], JsonFormat.ReadValues(bytes, new JsonReadOptions { OnWarning = warnings.Add }));
        Assert.Matches("^line 2 .*:encoding", Assert.Single(warnings));
    }

    [Theory]
    [InlineData(1.5, true)]
    [InlineData(double.NaN, false)]
    public void A_second_check_of_a_large_value_visits_none_of_it(double last, bool expected)
    {
        var items = new CountingVector(5000, last);
        Assert.Equal(expected, JsonPredicate.Holds(items));
        Assert.Equal(expected, JsonPredicate.Holds(Map.Of("wrapped", items)));
        Assert.Equal(5000, items.Reads);
    }

    [Fact]
    public void Dotnet_values_are_written_and_results_are_dotnet_collections()
    {
        var stream = new MemoryStream();
        JsonFormat.Write(stream, new Dictionary<string, object> { ["b"] = new List<int> { 1, 2 }, ["a"] = 0.1f, ["c"] = ulong.MaxValue });
        Assert.Equal("{\"a\":0.1,\"b\":[1,2],\"c\":18446744073709551615}", Encoding.UTF8.GetString(stream.ToArray()));
        var read = Assert.IsAssignableFrom<IReadOnlyDictionary<object, object>>(JsonFormat.Parse(stream.ToArray()));
        Assert.Equal([1L, 2L], Assert.IsAssignableFrom<IReadOnlyList<object>>(read["b"]));
    }

    private static object Parse(string text, JsonReadOptions options = null) => JsonFormat.Parse(Encoding.UTF8.GetBytes(text), options);

    private static MemoryStream StreamOf(string text) => new(Encoding.UTF8.GetBytes(text));

    private static void AssertDeliveredAtOnce(string expected, string text) =>
        Assert.Equal(expected, JsonFormat.Format(JsonFormat.ReadValues(new PieceStream(Encoding.UTF8.GetBytes(text), () => 1) { StaysOpen = true }).First()));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference NextKey(IEnumerator<object> values)
    {
        values.MoveNext();
        return new WeakReference(((ShapedMap)values.Current).Shape.Keys[0]);
    }

    private sealed class CountingVector(int count, object last) : Vector
    {
        public int Reads { get; private set; }

        public override int Count => count;

        public override object this[int index] => ++Reads > 0 && index == count - 1 ? last : "item";
    }
}
