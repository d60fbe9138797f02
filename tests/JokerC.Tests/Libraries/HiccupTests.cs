using JokerC.Runtime.Text.Reading;
using JokerC.Stdlib.Hiccup;

namespace JokerC.Tests.Libraries;

public class HiccupTests
{
    [Theory]
    [InlineData("""["p#a\"b.c<d"]""", """<p class="c&lt;d" id="a&#34;b"></p>""")]
    [InlineData("""[:a {:title "' onclick='x"}]""", """<a title="&#39; onclick=&#39;x"></a>""")]
    [InlineData("""[:p ["joker.hiccup.x" "<"] #{"<"} \<]""", """<p><joker class="hiccup x">&lt;</joker>#{&#34;&lt;&#34;}&lt;</p>""")]
    public void Text_stays_text_wherever_it_is_put(string content, string expected) => Assert.Equal(expected, Render(content));

    [Theory]
    [InlineData("""["p onclick=x"]""")]
    [InlineData("""["p><script"]""")]
    [InlineData("""[:p {"a=1 onclick" "x"}]""")]
    [InlineData("""[:p {"><b" true}]""")]
    public void A_name_that_would_be_markup_is_refused(string content) =>
        Assert.Contains("is not a valid", Assert.Throws<JokerException>(() => Render(content)).Message, StringComparison.Ordinal);

    private static string Render(string content)
    {
        new FormReader(content).TryRead(out var form);
        return HiccupFunctions.Html(form);
    }
}
