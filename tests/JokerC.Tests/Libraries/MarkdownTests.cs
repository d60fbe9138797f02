using CsCheck;
using JokerC.Stdlib.Markdown;
using JokerC.Tests.Support;

namespace JokerC.Tests.Libraries;

public class MarkdownTests
{
    private static readonly Map Safe = Map.Of(Keyword.Intern("with-unsafe?"), false);

    [Theory]
    [InlineData("A\nB\n: one\n: two\n\nC\n\n: loose", "<dl>\n<dt>A</dt>\n<dt>B</dt>\n<dd>one</dd>\n<dd>two</dd>\n<dt>C</dt>\n<dd>\n<p>loose</p>\n</dd>\n</dl>\n")]
    [InlineData("- a [x] b\n-", "<ul>\n<li>a [x] b</li>\n<li></li>\n</ul>\n")]
    [InlineData("#\n# a\n# a-1\n# a", "<h1 id=\"heading\"></h1>\n<h1 id=\"a\">a</h1>\n<h1 id=\"a-1\">a-1</h1>\n<h1 id=\"a-2\">a</h1>\n")]
    [InlineData("\"*a*\" the '90s \\\"x\\\" `--`", "<p>&ldquo;<em>a</em>&rdquo; the &rsquo;90s &quot;x&quot; <code>--</code></p>\n")]
    [InlineData("(a_b@c.de) [a@b.co](u)", "<p>(<a href=\"mailto:a_b@c.de\">a_b@c.de</a>) <a href=\"u\">a@b.co</a></p>\n")]
    [InlineData("|a|\n|-|", "<table>\n<thead>\n<tr>\n<th>a</th>\n</tr>\n</thead>\n</table>\n")]
    [InlineData("[^1]: unused", "")]
    public void Converts(string markdown, string expected) => Assert.Equal(expected, MarkdownFunctions.ConvertString(markdown));

    [Theory]
    [InlineData("[a](JavaScript:x)", "<p><a href=\"\">a</a></p>\n")]
    [InlineData("<javascript:x>", "<p><a href=\"\">javascript:x</a></p>\n")]
    [InlineData("![\"a](data:image/png,x)", "<p><img src=\"data:image/png,x\" alt=\"&quot;a\" /></p>\n")]
    public void Safe_mode_drops_links_that_run_code(string markdown, string expected) => Assert.Equal(expected, MarkdownFunctions.ConvertString(markdown, Safe));

    [Fact]
    public void Safe_mode_converts_any_text_and_lets_no_tag_through()
    {
        string[] pieces = ["\n", "\n", " ", "\t", "a", "<script>", "*", "~~", "`", "```", "|", "-", ": ", "[", "]", "(", ")", "[^1]", "[x]", "!", "'", "\"", "\\", "> ", "#", "www.a.bc", "a@b.c", "="];
        Gen.Int[0, pieces.Length - 1].Select(i => pieces[i]).Array[0, 16].Select(parts => string.Concat(parts)).ForAll(
            text => Assert.DoesNotContain("<script", MarkdownFunctions.ConvertString(text, Safe), StringComparison.Ordinal), count: 5000);
    }

    [Fact]
    public void Endless_nesting_is_an_error() =>
        Assert.Contains("too deeply", Assert.Throws<JokerException>(() => MarkdownFunctions.ConvertString(new string('>', 20000))).Message, StringComparison.Ordinal);
}
