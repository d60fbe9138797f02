using System.Buffers;
using System.Text;
using JokerC.Stdlib.Core;
using JokerC.Stdlib.Encodings;

namespace JokerC.Stdlib.Hiccup;

/// <summary>Writes content as markup. Only a raw string can add markup of its own: text is escaped and names are checked.</summary>
internal sealed class MarkupWriter(object? mode)
{
    public static readonly Keyword RawTag = Keyword.Intern("joker.hiccup/raw-string");

    private static readonly SearchValues<char> Delimiters = SearchValues.Create("\"'<>/=");
    private static readonly Keyword Id = Keyword.Intern("id");
    private static readonly Keyword Class = Keyword.Intern("class");

    private readonly StringBuilder _text = new();
    private readonly bool _isXml = mode is null or Keyword { FullName: "xhtml" or "xml" };
    private readonly bool _isHtml = mode is null or Keyword { FullName: "xhtml" or "html" };

    public void Write(object? content)
    {
        StackGuard.Check();
        switch (content)
        {
            case Vector raw when SequenceFunctions.First(raw) == RawTag:
                _text.Append(Printer.Str(SequenceFunctions.Second(raw)));
                break;
            case Vector element:
                WriteElement(element);
                break;
            case Seq items:
                foreach (var item in items.Walk())
                {
                    Write(item);
                }

                break;
            default:
                _text.Append(HtmlFunctions.Escape(TextOf(content)));
                break;
        }
    }

    public override string ToString() => _text.ToString();

    private static string TextOf(object? value) => value is INamed named ? named.Name : Printer.Str(value);

    private static bool IsVoid(string tag) => tag is "area" or "base" or "br" or "col" or "command" or "embed" or "hr" or "img" or "input"
        or "keygen" or "link" or "meta" or "param" or "source" or "track" or "wbr";

    // No escape exists inside a name, so one that could end its tag or start an attribute is refused.
    private static string CheckName(string name, string kind) =>
        name.Length == 0 || name.AsSpan().ContainsAny(Delimiters) || name.AsSpan().ContainsAnyInRange('\0', ' ')
            ? throw Errors.Eval($"{Printer.Readable(name)} is not a valid {kind} name")
            : name;

    /// <summary>Splits <c>div#id.class</c>, and puts the id and classes among the attributes.</summary>
    private static string ExpandShorthand(string tag, ref Map attributes)
    {
        int end = tag.AsSpan().IndexOfAny('#', '.');
        if (end < 0)
        {
            return tag;
        }

        var classes = new List<string>();
        for (int start = end, next; start < tag.Length; start = next)
        {
            next = tag.IndexOfAny(['#', '.'], start + 1) is >= 0 and int found ? found : tag.Length;
            string part = tag[(start + 1)..next];
            if (tag[start] == '.')
            {
                classes.Add(part);
            }
            else if (!Boxes.IsTruthy(attributes.Get(Id)))
            {
                attributes = attributes.Assoc(Id, part);
            }
        }

        if (classes.Count > 0)
        {
            var own = attributes.Get(Class);
            attributes = attributes.Assoc(Class, string.Join(' ', classes) + (Boxes.IsTruthy(own) ? " " + TextOf(own) : ""));
        }

        return tag[..end];
    }

    private void WriteElement(Vector element)
    {
        var head = SequenceFunctions.First(element);
        if (head is not (Keyword or Symbol or string))
        {
            throw Errors.Eval($"{Printer.Readable(head)} is not a valid element name");
        }

        var given = SequenceFunctions.Second(element) as Map;
        var attributes = given ?? Map.Empty;
        string tag = CheckName(ExpandShorthand(TextOf(head), ref attributes), "element");
        var content = SequenceFunctions.NthNext(element, given is null ? 1 : 2);
        _text.Append('<').Append(tag);
        WriteAttributes(attributes);
        if (content is null && (!_isHtml || IsVoid(tag)))
        {
            _text.Append(_isXml ? " />" : ">");
            return;
        }

        _text.Append('>');
        Write(content);
        _text.Append("</").Append(tag).Append('>');
    }

    private void WriteAttributes(Map attributes)
    {
        var rendered = new List<string>(attributes.Count);
        foreach (var (key, value) in attributes)
        {
            if (Boxes.IsTruthy(value))
            {
                string name = CheckName(TextOf(key), "attribute");
                rendered.Add(value is true && !_isXml ? name : $"{name}=\"{HtmlFunctions.Escape(value is true ? name : TextOf(value))}\"");
            }
        }

        rendered.Sort(Ordering.CompareText);
        foreach (string attribute in rendered)
        {
            _text.Append(' ').Append(attribute);
        }
    }
}
