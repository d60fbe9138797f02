using JokerC.Stdlib.Os;

namespace JokerC.Stdlib.Paths;

/// <summary>A shell pattern: * and ? (which match no separator), [a-z], [^a-z], and except on Windows a backslash to quote.</summary>
internal sealed class GlobPattern
{
    private readonly string _source;
    private readonly int[] _pattern;

    // Null stands for a star.
    private readonly List<Predicate<int>?> _parts = [];
    private int _at;

    public GlobPattern(string source)
    {
        (_source, _pattern) = (source, CodePointsOf(source));
        while (_at < _pattern.Length)
        {
            _parts.Add(TakePart());
        }
    }

    private static bool HasEscapes => !OperatingSystem.IsWindows();

    /// <summary>The paths that match, sorted within each directory. Directories that cannot be read are passed over.</summary>
    public static List<string> Expand(string pattern)
    {
        StackGuard.Check();
        if (!IsPattern(pattern))
        {
            return FileSystem.Current.Probe(pattern, followLinks: false) is null ? [] : [pattern];
        }

        var (parent, last) = PathText.Split(pattern);
        var matcher = new GlobPattern(last);
        parent = parent.Length == 0 ? "." : parent.Length > PathText.Root(parent).Length ? parent[..^1] : parent;
        List<string> found = [];
        foreach (string directory in IsPattern(parent) ? Expand(parent) : [parent])
        {
            found.AddRange(NamesIn(directory).FindAll(matcher.Matches).ConvertAll(name => PathText.Join(directory, name)));
        }

        return found;
    }

    public bool Matches(string name)
    {
        int[] text = CodePointsOf(name);
        var (part, at) = (0, 0);
        var (afterStar, starEnd) = (-1, 0);
        while (at < text.Length || part < _parts.Count)
        {
            if (part < _parts.Count && _parts[part] is null)
            {
                (afterStar, starEnd) = (++part, at);
            }
            else if (part < _parts.Count && at < text.Length && _parts[part]!(text[at]))
            {
                (part, at) = (part + 1, at + 1);
            }
            else if (afterStar >= 0 && starEnd < text.Length && text[starEnd] != PathText.Separator)
            {
                // The last star takes one more character.
                (part, at) = (afterStar, ++starEnd);
            }
            else
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsPattern(string path) => path.AsSpan().ContainsAny('*', '?', '[') || (HasEscapes && path.Contains('\\'));

    private static List<string> NamesIn(string directory)
    {
        try
        {
            return FileSystem.Current.Probe(directory, followLinks: true) is { IsDirectory: true } ? FileSystem.Current.List(directory) : [];
        }
        catch (JokerException)
        {
            return [];
        }
    }

    private static int[] CodePointsOf(string text)
    {
        List<int> codePoints = new(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            codePoints.Add(char.IsSurrogatePair(text, i) ? char.ConvertToUtf32(text, i++) : text[i]);
        }

        return [.. codePoints];
    }

    private Predicate<int>? TakePart()
    {
        if (TryTake('*'))
        {
            return null;
        }

        if (TryTake('?'))
        {
            return c => c != PathText.Separator;
        }

        if (TryTake('['))
        {
            return TakeClass();
        }

        int literal = TakeCharacter();
        return c => c == literal;
    }

    private Predicate<int> TakeClass()
    {
        bool isNegated = TryTake('^');
        List<(int Low, int High)> ranges = [];
        do
        {
            int low = TakeBound();
            ranges.Add((low, TryTake('-') ? TakeBound() : low));
        }
        while (!TryTake(']'));

        return c => ranges.Exists(range => c >= range.Low && c <= range.High) != isNegated;
    }

    private int TakeBound() => TryTake('-') || TryTake(']') ? throw Malformed() : TakeCharacter();

    private int TakeCharacter()
    {
        _ = HasEscapes && TryTake('\\');
        return _at < _pattern.Length ? _pattern[_at++] : throw Malformed();
    }

    private bool TryTake(char mark)
    {
        bool found = _at < _pattern.Length && _pattern[_at] == mark;
        _at += found ? 1 : 0;
        return found;
    }

    private JokerException Malformed() => Errors.Eval($"Syntax error in the pattern {Printer.Readable(_source)}, at character {_at}");
}
