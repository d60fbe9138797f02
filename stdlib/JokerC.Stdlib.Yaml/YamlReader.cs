using System.Text;
using SharpYaml;
using SharpYaml.Events;

namespace JokerC.Stdlib.Yaml;

/// <summary>Builds Joker values from the events of SharpYaml's parser. YamlDotNet's refuses loosely indented brackets and quotes, which Joker reads.</summary>
internal sealed class YamlReader(IParser parser)
{
    private const string StandardTags = "tag:yaml.org,2002:";
    private const int MostDepth = 10_000;

    private static readonly object Unfinished = new();

    private readonly Dictionary<string, object?> _anchors = [];

    public static object? Read(string text)
    {
        text = DecodeIfUtf16(text);
        RefuseControls(text);
        var parser = Parser.CreateParser(new StringReader(text.TrimStart('\uFEFF')), MostDepth);
        try
        {
            return new YamlReader(parser).FirstDocument();
        }
        catch (YamlException fault)
        {
            // The message starts with the place in a form of its own.
            throw Fault(fault.Start, fault.Message.Split("): ", 2)[^1]);
        }
    }

    private static JokerException Fault(Mark place, string problem) => Errors.Eval($"Invalid YAML at line {place.Line + 1}, column {place.Column + 1}: {problem}");

    // A string holds the bytes of a file as they were, and YAML knows UTF-16 by its byte-order mark.
    private static string DecodeIfUtf16(string text)
    {
        byte[] mark = text is [var first, var second, ..] && char.IsLowSurrogate(first) ? Utf8.Encode($"{first}{second}") : [];
        if (mark is not ([0xFF, 0xFE] or [0xFE, 0xFF]))
        {
            return text;
        }

        try
        {
            var encoding = new UnicodeEncoding(bigEndian: mark[0] == 0xFE, byteOrderMark: false, throwOnInvalidBytes: true);
            return encoding.GetString(Utf8.Encode(text).AsSpan(mark.Length));
        }
        catch (DecoderFallbackException fault)
        {
            throw Errors.Eval(
                $"Invalid YAML near byte {fault.Index + mark.Length}: the text starts as UTF-16, but is cut short or damaged");
        }
    }

    private static void RefuseControls(string text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            bool isRawByte = char.IsLowSurrogate(text[i]) && (i == 0 || !char.IsHighSurrogate(text[i - 1]));
            if (isRawByte || (char.IsControl(text[i]) && text[i] is not ('\t' or '\n' or '\r' or '\u0085')))
            {
                var before = text.AsSpan(0, i);
                throw Fault(new Mark(i, before.Count('\n'), i - before.LastIndexOf('\n') - 1), isRawByte ? "the text is not UTF-8" : "a control character must be escaped");
            }
        }
    }

    private static object? ValueOf(Scalar scalar)
    {
        string text = scalar.Value;
        object? value = string.IsNullOrEmpty(scalar.Tag) ? (scalar.Style == ScalarStyle.Plain ? PlainScalars.Resolve(text) : text) : scalar.Tag switch
        {
            StandardTags + "binary" => Binary(scalar),
            StandardTags + "timestamp" => PlainScalars.IsTimestamp(text) ? text : throw Mistagged(scalar),
            StandardTags + "null" or StandardTags + "bool" or StandardTags + "int" or StandardTags + "float" => Tagged(scalar),
            _ => text,
        };
        return value is ulong ? throw Fault(scalar.Start, $"{text} is too large for an Int") : value;
    }

    private static object? Tagged(Scalar scalar) => (scalar.Tag![StandardTags.Length..], PlainScalars.Resolve(scalar.Value)) switch
    {
        ("float", long whole) => (double)whole,
        (("null", null) or ("bool", bool) or ("int", long or ulong) or ("float", double)) and var (_, value) => value,
        _ => throw Mistagged(scalar),
    };

    private static string Binary(Scalar scalar)
    {
        byte[] bytes = new byte[scalar.Value.Length];
        return Convert.TryFromBase64String(scalar.Value, bytes, out int count) ? Utf8.Decode(bytes.AsSpan(0, count)) : throw Mistagged(scalar);
    }

    private static JokerException Mistagged(Scalar scalar) =>
        Fault(scalar.Start, $"{GoQuote.Quote(scalar.Value)} is not a !!{scalar.Tag![StandardTags.Length..]}");

    private static void Merge(MapBuilder entries, object? source, Mark place)
    {
        // Of several maps the earliest wins, so it goes in last.
        object?[] maps = source is Vector several ? Seqs.ToArray(several) : [source];
        for (int i = maps.Length - 1; i >= 0; i--)
        {
            entries.SetAll(maps[i] as Map ?? throw Fault(place, "<< takes a map or a sequence of maps"));
        }
    }

    private object? FirstDocument()
    {
        Next();
        if (Next() is not DocumentStart)
        {
            return null;
        }

        object? value = Node(Next());
        Next();
        return value;
    }

    private ParsingEvent Next() => parser.MoveNext() ? parser.Current! : throw Errors.Eval("Invalid YAML: the text ends too early");

    private object? Node(ParsingEvent first)
    {
        StackGuard.Check();
        if (first is AnchorAlias alias)
        {
            return !_anchors.TryGetValue(alias.Value, out object? known) ? throw Fault(alias.Start, $"there is no anchor named {alias.Value}")
                : known == Unfinished ? throw Fault(alias.Start, $"the anchor {alias.Value} contains itself")
                : known;
        }

        string? anchor = (first as NodeEvent ?? throw Fault(first.Start, "a value is missing")).Anchor;
        Remember(anchor, Unfinished);
        object? value = first is Scalar scalar ? ValueOf(scalar) : first is SequenceStart ? Sequence() : Mapping();
        Remember(anchor, value);
        return value;
    }

    private void Remember(string? anchor, object? value)
    {
        if (!string.IsNullOrEmpty(anchor))
        {
            _anchors[anchor] = value;
        }
    }

    private Vector Sequence()
    {
        var items = new VectorBuilder();
        while (Next() is not SequenceEnd and var item)
        {
            items.Add(Node(item));
        }

        return items.Build();
    }

    private Map Mapping()
    {
        var entries = new MapBuilder();
        while (Next() is not MappingEnd and var first)
        {
            if (first is Scalar { Value: "<<" } word && (string.IsNullOrEmpty(word.Tag) ? word.Style == ScalarStyle.Plain : word.Tag == StandardTags + "merge"))
            {
                Merge(entries, Node(Next()), first.Start);
                continue;
            }

            object? key = Node(first);
            entries.Set(key is Map or Vector ? throw Fault(first.Start, "a collection cannot be a key") : key, Node(Next()));
        }

        return entries.Build();
    }
}
