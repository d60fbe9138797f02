using System.Collections.Immutable;
using System.Dynamic;
using System.Text.Json;
using JokerC.Runtime.Json;

namespace JokerC.Tests.Hosting;

public class ValueTests
{
    private static readonly HostedLibrary Library = new("""
        (ns values)
        (defn show [x] (pr-str x))
        (defn same [x] x)
        (defn both [m] [(:qty m) (get m "qty") (let [{:keys [qty]} m] qty) (update m :qty inc) (dissoc m :qty) (= m {:qty 2}) (= {:qty 2} m) (= {"qty" 2} m)])
        (defn call [f & arguments] (apply f arguments))
        (defn doubled [xs] (map #(* 2 %) xs))
        (defn lines [r] (vec (line-seq r)))
        (defn text [r] (slurp r))
        (defn greet [w] (binding [*out* w] (print "héllo")))
        (defn adder [n] (fn [x] (+ n x)))
        (defn counter [] (atom 0))
        (defn bump [a] (swap! a inc))
        (defn mixed [] {:id 1, "name" "é", :a/b [1.5 nil true :k 'sym \c (/ 1 2) 12345678901234567890N], 7 (map inc [1]), :set #{1}})
        (defn failing [] (map #(quot 6 %) [3 0]))
        """);

    public static TheoryData<object, string> Arguments => new()
    {
        { 1, "1" }, { (byte)2, "2" }, { 0.1f, "0.1" }, { 1.25m, "1.25" }, { 'c', "\\c" }, { null, "nil" }, { DayOfWeek.Monday, ":Monday" },
        { Enumerable.Range(1, 2).ToArray(), "[1 2]" }, { new List<string> { "a" }, "[\"a\"]" }, { new HashSet<int> { 1 }, "#{1}" }, { (1, "b"), "[1 \"b\"]" },
        { ImmutableArray.Create(1.5), "[1.5]" }, { new JokerKeyword("a/b"), ":a/b" },
        { new Dictionary<int, float[]> { [1] = [2] }, "{1 [2.0]}" }, { JsonElement.Parse("""{"a":[1]}"""), "{\"a\" [1]}" },
    };

    [Theory]
    [MemberData(nameof(Arguments), DisableDiscoveryEnumeration = true)]
    public void Arguments_become_Joker_values(object argument, string printed) => Assert.Equal(printed, Library.Call("Show", [argument]));

    [Fact]
    public void A_string_key_also_answers_to_its_keyword()
    {
        var expando = new ExpandoObject();
        expando.TryAdd("qty", 2);
        Assert.All(
            new object[] { expando, new Dictionary<string, int> { ["qty"] = 2 } },
            map => Assert.Equal("[2 2 2 {\"qty\" 3} {} false false true]", Library.Call("Both", map).ToString()));
    }

    [Fact]
    public void A_collection_that_holds_itself_is_an_error()
    {
        List<object> loop = [];
        loop.Add(loop);
        Assert.Contains("too deep", Assert.Throws<JokerException>(() => Library.Call("Same", loop)).Message);
    }

    [Fact]
    public void Delegates_are_functions()
    {
        object Call(Delegate function, params object[] arguments) => Library.Call("Call", function, arguments);
        Assert.Equal(6L, Call((long x) => x * 2, 3));
        Assert.Equal("3 1.5 k", Call((int a, float b, string c) => $"{a} {b} {c}", 3, 1.5, new JokerKeyword("k")));
        Assert.Equal(2L, Call((IReadOnlyList<object> items) => items.Count, new List<int> { 5, 6 }));
        Assert.Null(Call(() => { }));
        Assert.Contains("Wrong number of args (1)", Assert.Throws<JokerException>(() => Call(() => 1, 1)).Message);
        Assert.Contains("got String", Assert.Throws<JokerException>(() => Call((int x) => x, "a")).Message);
        Assert.IsType<FormatException>(Assert.Throws<JokerException>(() => Call(int (int x) => throw new FormatException(), 1)).InnerException);
        Assert.Throws<OperationCanceledException>(() => Call(int () => throw new OperationCanceledException()));
    }

    [Fact]
    public void Sequences_are_lazy_both_ways()
    {
        var taken = 0;
        IEnumerable<int> Naturals()
        {
            while (true)
            {
                yield return ++taken;
            }
        }

        var doubled = (IEnumerable<object>)Library.Call("Doubled", Naturals());
        Assert.Equal(0, taken);
        Assert.Equal(new object[] { 2L, 4L }, doubled.Take(2).ToArray());
        Assert.Equal((2L, 2), (doubled.First(), taken));
        var failing = (IEnumerable<object>)Library.Call("Failing");
        Assert.Equal(2L, failing.First());
        Assert.Throws<JokerException>(() => failing.ToList());
    }

    [Fact]
    public void Streams_readers_and_writers_are_Joker_ones()
    {
        var text = string.Concat(Enumerable.Repeat("a😀", 5000));
        Assert.Equal(text, Library.Call("Text", new StringReader(text)));
        Assert.Equal("[\"a\" \"é\"]", Library.Call("Lines", new MemoryStream("a\né\n"u8.ToArray())).ToString());
        var (writer, stream) = (new StringWriter(), new MemoryStream());
        Library.Call("Greet", writer);
        Library.Call("Greet", stream);
        Assert.Equal("héllo", writer.ToString());
        Assert.Equal("héllo"u8.ToArray(), stream.ToArray());
    }

    [Fact]
    public void Results_go_back_in_unchanged()
    {
        var (atom, adder, time) = (Library.Call("Counter"), (JokerFunction)Library.Call("Adder", 1), new DateTimeOffset(2024, 2, 29, 1, 2, 3, 4, TimeSpan.FromHours(2)));
        Assert.Equal((1L, 2L), (Library.Call("Bump", atom), Library.Call("Bump", atom)));
        Assert.Equal((3L, 4L), (adder.Invoke(2), Library.Call("Call", adder, new object[] { 3 })));
        Assert.StartsWith("{:id 1, \"name\"", (string)Library.Call("Show", Library.Call("Mixed")));
        Assert.True(time.EqualsExact((DateTimeOffset)Library.Call("Same", time)));
    }

    [Fact]
    public void A_map_is_a_dictionary_by_name_and_by_key()
    {
        var result = Library.Call("Mixed");
        var byName = (IReadOnlyDictionary<string, object>)result;
        Assert.Equal(["id", "name", "a/b", "7", "set"], byName.Keys);
        Assert.All(byName, entry => Assert.Equal(entry.Value, byName[entry.Key]));
        Assert.False(byName.ContainsKey("missing"));
        var byKey = (IReadOnlyDictionary<object, object>)result;
        Assert.Equal((1L, 1L, true), (byKey[new JokerKeyword("id")], byKey["id"], byKey.ContainsKey(7)));
        Assert.Equal(new JokerKeyword("k"), ((IReadOnlyList<object>)byKey["a/b"])[3]);
    }

    [Fact]
    public void Results_serialise()
    {
        const string Expected = """{"id":1,"name":"\u00E9","a/b":[1.5,null,true,"k","sym","c",0.5,12345678901234567890],"7":[2],"set":[1]}""";
        var result = Library.Call("Mixed");
        Assert.Equal(Expected, JsonSerializer.Serialize(result));
        Assert.Equal(Expected, JsonSerializer.Serialize((IReadOnlyDictionary<string, object>)result));
        Assert.Equal(Expected, JsonSerializer.Serialize(result, JokerJsonConverter.TypeInfo));
        Assert.Equal("""{"Status":"k"}""", JsonSerializer.Serialize(new { Status = Library.Call("Same", new JokerKeyword("k")) }));
        Assert.Equal("{\"a\" [1]}", Library.Call("Show", JsonSerializer.Deserialize("""{"a":[1]}""", JokerJsonConverter.TypeInfo)));
        Assert.Equal("""{"a":1}""", JsonFormat.Format(Library.Call("Same", new Dictionary<string, int> { ["a"] = 1 })));
    }
}
