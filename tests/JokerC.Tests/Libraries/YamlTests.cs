using CsCheck;
using JokerC.Stdlib.Yaml;
using JokerC.Tests.Support;

namespace JokerC.Tests.Libraries;

public class YamlTests
{
    private static readonly string[] Pieces =
    [
        " ", " ", "  ", "\n", "\n", "\t", "\r", "a", "word", "é", "😀", "\u0085", "\u2028", "\uFEFF", "\uDCFF", "1", "0", ".", "_", "e", "no", "~", "<<", "---", "2024-01-15",
        "-", "?", ":", "#", ",", "[", "}", "&", "*", "!", "|", ">", "'", "\"", "%", "\\", new('x', 45),
    ];

    [Theory]
    [InlineData("k:\n  a: [\n  1,\n  2\n  ]", """{"k" {"a" [1 2]}}""")]
    [InlineData("a: \"x\ny\"", """{"a" "x y"}""")]
    [InlineData("\uFEFFa: 1\n---\n[[", """{"a" 1}""")]
    [InlineData("[99999999999999999999, 1e999, 0x, -0x10]", """[1e+20 "1e999" "0x" -16]""")]
    [InlineData("{'<<': 1}", """{"<<" 1}""")]
    public void Reads(string yaml, string expected) => Assert.Equal(expected, Printer.Readable(YamlFunctions.ReadString(yaml)));

    [Theory]
    [InlineData("a: 1\nb: c: d", "line 2, column 5")]
    [InlineData("- &a [*a]", "line 1, column 7: the anchor a contains itself")]
    [InlineData("a: 9223372036854775808", "line 1, column 4: 9223372036854775808 is too large")]
    [InlineData("a:\n  [b]: 1", "line 2, column 3: a collection cannot be a key")]
    [InlineData("<<: 1", "line 1, column 1: << takes a map")]
    [InlineData("a:\n b\u0001", "line 2, column 3: a control character")]
    public void A_fault_is_reported_with_its_place(string yaml, string expected) =>
        Assert.Contains(expected, Assert.Throws<JokerException>(() => YamlFunctions.ReadString(yaml)).Message, StringComparison.Ordinal);

    [Fact]
    public void Deep_nesting_reads_back()
    {
        var nested = Enumerable.Range(0, 200).Aggregate((object)1L, (inner, _) => Vector.Of([inner]));
        Assert.Equal(nested, YamlFunctions.ReadString(YamlFunctions.WriteString(nested)));
    }

    [Fact]
    public void Any_string_reads_back_in_any_position() => Gen.Int[0, Pieces.Length - 1].Select(i => Pieces[i]).Array[0, 12].Select(pieces => string.Concat(pieces)).ForAll(
        text => Assert.All<object>(
            [text, Map.Of(text, Vector.Of([text, Map.Of(text, text), Vector.Of([text])]), "last", text)],
            value => Assert.True(Equality.Equal(value, YamlFunctions.ReadString(YamlFunctions.WriteString(value))), YamlFunctions.WriteString(value))),
        count: 5000);

    [Fact]
    public void Any_text_gives_a_value_or_an_error_with_a_place() => Gen.Int[0, Pieces.Length - 1].Select(i => Pieces[i]).Array[0, 10].Select(pieces => string.Concat(pieces)).ForAll(
        text => Assert.Matches("^(Invalid YAML at line|$)", Record.Exception(() => YamlFunctions.ReadString(text))?.Message ?? ""),
        count: 5000);

    [Theory]
    [InlineData("fffe61003a00200031000a00", "{\"a\" 1}")]
    [InlineData("feff00e9003a0020d83dde00", "{\"é\" \"😀\"}")]
    [InlineData("fffe61003a", "cut short")]
    public void Utf16_is_known_by_its_mark(string hex, string expected) => Assert.Contains(expected, Support.InProcess.Interpret(
        $"(try (pr (joker.yaml/read-string (joker.hex/decode-string \"{hex}\"))) (catch Error e (print (ex-message e))))").Output);
}
