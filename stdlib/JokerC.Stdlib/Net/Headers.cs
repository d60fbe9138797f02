using System.Text;

namespace JokerC.Stdlib.Net;

/// <summary>The header fields of an HTTP or mail message, under names of the form <c>Content-Type</c>.</summary>
internal sealed class Headers
{
    private readonly OrderedDictionary<string, List<string>> _fields = new(StringComparer.Ordinal);

    public IReadOnlyDictionary<string, List<string>> Fields => _fields;

    /// <summary>The first value of a field. Setting it replaces all its values, and null removes it.</summary>
    public string? this[string name]
    {
        get => _fields.GetValueOrDefault(name)?[0];
        set
        {
            if (value is null)
            {
                _fields.Remove(name);
            }
            else
            {
                _fields[name] = [value];
            }
        }
    }

    /// <summary>Reads and unfolds fields up to a blank line. <paramref name="isClosed"/> is false if the stream ended first.</summary>
    public static Headers Read(Stream stream, int mostBytes, out bool isClosed)
    {
        var (headers, value, name, number) = (new Headers(), new StringBuilder(), (string?)null, 0);
        while (true)
        {
            string? line = WireLines.Read(stream, mostBytes);
            mostBytes -= line?.Length ?? 0;
            number++;
            if (name is not null && line is [' ' or '\t', ..])
            {
                value.Append(' ').Append(line.AsSpan().Trim(" \t"));
                continue;
            }

            if (name is { Length: > 0 })
            {
                headers.Add(name, value.ToString().TrimStart(' '));
            }

            if (string.IsNullOrEmpty(line))
            {
                isClosed = line is not null;
                return headers;
            }

            int colon = line[0] is ' ' or '\t' ? -1 : line.IndexOf(':');
            name = colon >= 0 ? line[..colon] : throw new InvalidDataException($"line {number} is not a header: {GoQuote.Quote(line)}");
            value.Clear().Append(line.AsSpan(colon + 1).Trim(" \t"));
        }
    }

    /// <summary>Whether the text may be the name of an HTTP field or method.</summary>
    public static bool IsToken(string text)
    {
        foreach (char c in text)
        {
            if (!char.IsAsciiLetterOrDigit(c) && !"!#$%&'*+-.^_`|~".Contains(c))
            {
                return false;
            }
        }

        return text.Length > 0;
    }

    public void Add(string name, string value)
    {
        name = IsToken(name) ? Capitalized(name) : name;
        if (!_fields.TryAdd(name, [value]))
        {
            _fields[name].Add(value);
        }
    }

    /// <summary>Whether a field that is a list, such as Connection, has the word.</summary>
    public bool Mentions(string name, string word) => _fields.TryGetValue(name, out var values)
        && Array.Exists(string.Join(',', values).Split(',', StringSplitOptions.TrimEntries), item => item.Equals(word, StringComparison.OrdinalIgnoreCase));

    /// <summary>Each name with a vector of its values.</summary>
    public Map ToMap()
    {
        var map = new MapBuilder();
        foreach (var (name, values) in _fields)
        {
            map.Set(name, Vector.Of([.. values]));
        }

        return map.Build();
    }

    private static string Capitalized(string name) => string.Create(name.Length, name, static (letters, name) =>
    {
        for (int i = 0; i < name.Length; i++)
        {
            letters[i] = i == 0 || name[i - 1] == '-' ? char.ToUpperInvariant(name[i]) : char.ToLowerInvariant(name[i]);
        }
    });
}
