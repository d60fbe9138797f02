using System.Text;

namespace JokerC.Stdlib.Yaml;

/// <summary>Lays out block-style YAML. Scripts compare and commit this text, so quoting and folding follow Joker's rules exactly.</summary>
internal sealed class YamlWriter
{
    private const int Step = 2;
    private const int FoldColumn = 80;
    private const int LongestSimpleKey = 128;
    private const int Base64Width = 70;

    private readonly StringBuilder _text = new();
    private int _lineStart;

    /// <summary>What stands before a value on its line.</summary>
    private enum After
    {
        Nothing,
        Key,

        /// <summary>A dash, or the mark of a long key or its value: a collection may start on the same line.</summary>
        Marker,
    }

    private int Column => _text.Length - _lineStart;

    public static string Write(object? value)
    {
        var writer = new YamlWriter();
        writer.Node(value, 0, After.Nothing);
        writer.StartLine(0);
        return writer._text.ToString();
    }

    private static string TextOf(object? value) => value is Keyword keyword ? keyword.FullName : value is null ? "nil" : Printer.Str(value);

    private static string Real(double number) =>
        double.IsNaN(number) ? ".nan" : double.IsInfinity(number) ? (number > 0 ? ".inf" : "-.inf") : FloatText.Format(number, 'g', -1);

    private void Node(object? value, int indent, After after)
    {
        StackGuard.Check();
        if (value is Map { Count: > 0 } map)
        {
            Mapping(map, indent, after);
            return;
        }

        if (value is Vector or Seq or Set && Seqs.ToArray(value) is { Length: > 0 } items)
        {
            Sequence(items, after == After.Key ? indent - Step : indent, after);
            return;
        }

        Separate(after);
        string? word = value switch
        {
            null => "null",
            bool or long => Printer.Str(value),
            System.Numerics.BigInteger whole => whole.ToString(System.Globalization.CultureInfo.InvariantCulture),
            Map => "{}",
            Vector or Seq or Set => "[]",
            _ => Numbers.IsNumber(value) ? Real(Numbers.ToDouble(value)) : null,
        };
        if (word is null)
        {
            Text(TextOf(value), Math.Max(indent, Step), mayFold: true);
        }

        _text.Append(word);
    }

    private void Sequence(object?[] items, int indent, After after)
    {
        for (int i = 0; i < items.Length; i++)
        {
            StartEntry(indent, sharesLine: i == 0 && after == After.Marker);
            _text.Append('-');
            Node(items[i], indent + Step, After.Marker);
        }
    }

    private void Mapping(Map map, int indent, After after)
    {
        Dictionary<string, object?> values = [];
        foreach (var (key, value) in map)
        {
            values[TextOf(key)] = value;
        }

        string[] keys = [.. values.Keys];
        Array.Sort(keys, NaturalOrder.Compare);
        for (int i = 0; i < keys.Length; i++)
        {
            StartEntry(indent, sharesLine: i == 0 && after == After.Marker);
            bool isSimple = Utf8.Encode(keys[i]).Length <= LongestSimpleKey && !keys[i].Contains('\n');
            if (keys[i] == "<<")
            {
                // Unquoted, it would be read as a merge.
                _text.Append("\"<<\"");
            }
            else if (isSimple)
            {
                Text(keys[i], indent + Step, mayFold: false);
            }
            else
            {
                _text.Append('?');
                Node(keys[i], indent + Step, After.Marker);
                StartLine(indent);
            }

            _text.Append(':');
            Node(values[keys[i]], indent + Step, isSimple ? After.Key : After.Marker);
        }
    }

    private void Text(string text, int indent, bool mayFold)
    {
        if (Utf8.Encode(text) is var bytes && !System.Text.Unicode.Utf8.IsValid(bytes))
        {
            Binary(Convert.ToBase64String(bytes), indent, mayFold);
            return;
        }

        switch (Quoting.For(text))
        {
            case Quotes.Block:
                Block(text, indent);
                break;
            case Quotes.Double:
                Flow("\"", Quoting.Escape(text), indent, mayFold);
                break;
            case Quotes.Single:
                Flow("'", text.Replace("'", "''", StringComparison.Ordinal), indent, mayFold);
                break;
            default:
                Flow("", text, indent, mayFold);
                break;
        }
    }

    private void Binary(string base64, int indent, bool mayFold)
    {
        _text.Append("!!binary ");
        if (base64.Length < Base64Width || !mayFold)
        {
            _text.Append(base64);
            return;
        }

        _text.Append('|');
        for (int i = 0; i < base64.Length; i += Base64Width)
        {
            StartLine(indent);
            _text.Append(base64, i, Math.Min(Base64Width, base64.Length - i));
        }
    }

    private void Flow(string quote, string text, int indent, bool mayFold)
    {
        _text.Append(quote);
        for (int i = 0; i < text.Length; i++)
        {
            // A reader turns a line break into one space, and drops the spaces around it unless they are escaped.
            bool isFirstInnerSpace = text[i] == ' ' && i > 0 && i < text.Length - 1 && text[i - 1] != ' ';
            if (mayFold && isFirstInnerSpace && Column > FoldColumn && (text[i + 1] != ' ' || quote == "\""))
            {
                StartLine(indent);
                _text.Append(text[i + 1] == ' ' ? "\\" : "");
            }
            else
            {
                _text.Append(text[i]);
            }
        }

        _text.Append(quote);
    }

    private void Block(string text, int indent)
    {
        _text.Append(text[0] is ' ' or '\n' ? "|2" : "|").Append(text[^1] != '\n' ? "-" : text is ['\n'] or [.., '\n', '\n'] ? "+" : "");
        foreach (string line in text.Split('\n'))
        {
            BreakLine();
            _text.Append(' ', line.Length > 0 ? indent : 0).Append(line);
        }
    }

    private void Separate(After after) => _text.Append(after == After.Nothing ? "" : " ");

    private void StartEntry(int indent, bool sharesLine)
    {
        if (sharesLine)
        {
            _text.Append(' ');
        }
        else
        {
            StartLine(indent);
        }
    }

    private void StartLine(int indent)
    {
        if (Column > 0)
        {
            BreakLine();
        }

        _text.Append(' ', indent);
    }

    private void BreakLine() => _lineStart = _text.Append('\n').Length;
}
