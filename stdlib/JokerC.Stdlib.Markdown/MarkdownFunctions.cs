using JokerC.Stdlib.Data;

namespace JokerC.Stdlib.Markdown;

/// <summary>The options of convert-string.</summary>
internal readonly record struct HtmlOptions(bool HardWraps, bool Xhtml, bool Unsafe)
{
    public string VoidEnd => Xhtml ? " />" : ">";
}

/// <summary>The functions of joker.markdown.</summary>
[Library("joker.markdown", Doc = "Turning Markdown into HTML.")]
internal static class MarkdownFunctions
{
    [Function("convert-string")]
    public static string ConvertString(string s) => ConvertString(s, Map.Empty);

    [Function("convert-string", Doc = "The HTML for the Markdown s: CommonMark with tables, strikethrough, bare links, task lists, definition lists, "
        + "footnotes, typographic punctuation and heading ids. Each option is true unless given as false: :with-hard-wraps? makes every line break "
        + "a <br>, :with-xhtml? closes void tags with />, and :with-unsafe? keeps raw HTML and links such as javascript:.")]
    public static string ConvertString(string s, object? opts) => ConvertString(s, OptionMap.Of(opts));

    public static string ConvertString(string s, Map opts)
    {
        var given = new DataOptions(opts);
        bool IsOn(string name) => Keyword.Intern(name) is var option && (!given.TryGet(option, out _) || given.Boolean(option));
        var options = new HtmlOptions(IsOn("with-hard-wraps?"), IsOn("with-xhtml?"), IsOn("with-unsafe?"));
        return new BlockWriter(options).Write(Dialect.Parse(s));
    }
}
