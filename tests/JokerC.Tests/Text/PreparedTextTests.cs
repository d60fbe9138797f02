using System.Text;
using CsCheck;
using JokerC.Runtime.Times;
using JokerC.Tests.Support;

namespace JokerC.Tests.Text;

/// <summary>The quick ways with formats, layouts and case give what the plain ways do.</summary>
public class PreparedTextTests
{
    [Fact]
    public void A_prepared_format_gives_what_one_read_afresh_does()
    {
        Gen<string> flags = Gen.OneOf("", "", "-", "0", "-0", "+");
        Gen<string> sizes = Gen.Select(Gen.OneOf("", "1", "7", "30"), Gen.OneOf("", "", ".0", ".2", ".19", ".25"), string.Concat);
        Gen<object> values = Gen.OneOf(
            Gen.Long.Select(n => (object)n),
            Gen.Long[-999, 999].Select(n => (object)(n / 8.0)),
            Gen.Double.Select(x => (object)x),
            Gen.OneOf<object>("", "text", "😀é", 0L, long.MinValue, -0.0, 0.005, 1e15, double.NaN, true));
        Gen.Select(flags, sizes, Gen.OneOf("s", "d", "f", "f", "v", "x"), values).ForAll(
            sample =>
            {
                // A directive that names its argument is never prepared.
                var (flag, size, verb, value) = sample;
                Assert.Equal(GoFormat.Format($"<%%%{flag}{size}[1]{verb}>", value), GoFormat.Format($"<%%%{flag}{size}{verb}>", value));
            },
            count: 20_000);
    }

    [Fact]
    public void Every_character_changes_case_in_a_string_as_it_does_alone()
    {
        Rune[] all = [.. Enumerable.Range(0, 0x20000).Where(Rune.IsValid).Select(code => new Rune(code))];
        string text = string.Concat(all) + "aZ";
        Assert.Equal(string.Concat(all.Select(CaseMapping.ToUpper)) + "AZ", CaseMapping.ToUpper(text));
        Assert.Equal(string.Concat(all.Select(CaseMapping.ToLower)) + "az", CaseMapping.ToLower(text));
    }

    [Fact]
    public void Threads_with_more_layouts_than_are_remembered_get_their_own_results()
    {
        string[] layouts = [.. Enumerable.Range(1, 40).Select(count => new string('x', count) + "2006-01-02")];
        Parallel.For(0, 4000, i =>
        {
            string layout = layouts[i % layouts.Length];
            string written = layout.Replace("2006-01-02", $"{1000 + i}-03-09");
            Assert.Equal(written, TimeFormatter.Format(TimeParser.Parse(layout, written, Zone.Utc, Zone.Utc), layout));
        });
    }
}
