namespace JokerC.Stdlib.Hiccup;

/// <summary>HTML from nested vectors.</summary>
[Library("joker.hiccup", Doc = "Writes HTML from vectors of the form [tag attributes? & content].")]
internal static class HiccupFunctions
{
    [Function("html", Doc = "The markup for content, with all text escaped. A vector is an element, whose tag may end in #id and .class; "
        + "a sequence stands for its items. A leading map may set :mode to :xhtml (the default), :html, :xml or :sgml.")]
    public static string Html(params object?[] content)
    {
        var options = content is [Map first, ..] ? first : null;
        var writer = new MarkupWriter(options?.Get(Keyword.Intern("mode")));
        writer.Write(ArraySeq.Over(content, options is null ? 0 : 1));
        return writer.ToString();
    }

    [Function("raw-string", Doc = "Marks content as markup already, which html then does not escape.")]
    public static Vector RawString(object? content) => new PairVector(MarkupWriter.RawTag, content);
}
