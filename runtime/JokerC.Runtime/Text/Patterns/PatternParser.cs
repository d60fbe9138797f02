namespace JokerC.Runtime.Text.Patterns;

/// <summary>Parses RE2 syntax. This part has the structure: choices, groups, flags and repetition.</summary>
internal sealed partial class PatternParser(string source)
{
    private const int MaxRepeat = 1000;
    private const int MaxDepth = 1000;

    private int _offset;
    private int _depth;
    private Modes _modes;

    [Flags]
    private enum Modes
    {
        None = 0,
        IgnoreCase = 1,
        MultiLine = 2,
        DotMatchesNewline = 4,
        Ungreedy = 8,
    }

    /// <summary>The name of each group, or null, by number. Group 0 is the whole match.</summary>
    public List<string?> GroupNames { get; } = [null];

    private ReadOnlySpan<char> Rest => source.AsSpan(_offset);

    public PatternNode Parse()
    {
        PatternNode tree = ParseChoice();
        return Rest.IsEmpty ? tree : throw Fault("unexpected )", 0, source.Length);
    }

    private static PatternNode Combine(List<PatternNode> parts, bool isChoice) =>
        parts.Count == 1 ? parts[0] : new PatternNode.Combination(parts, isChoice);

    private JokerException Fault(string problem, int start, int end) =>
        Errors.Eval($"Invalid regex: {problem}: `{source[start..Math.Min(end, source.Length)]}`");

    private bool Has(Modes mode) => (_modes & mode) != 0;

    private bool Accept(string expected)
    {
        bool found = Rest.StartsWith(expected);
        _offset += found ? expected.Length : 0;
        return found;
    }

    private PatternNode ParseChoice()
    {
        List<PatternNode> options = [ParseSequence()];
        while (Accept("|"))
        {
            options.Add(ParseSequence());
        }

        return Combine(options, isChoice: true);
    }

    private PatternNode ParseSequence()
    {
        var parts = new List<PatternNode>();
        int previousRepeat = -1;
        while (Rest is not ([] or ['|' or ')', ..]))
        {
            int start = _offset;
            if (ParseRepeatCounts() is not var (min, max))
            {
                ParseAtom(parts);
                previousRepeat = -1;
                continue;
            }

            bool isGreedy = Accept("?") == Has(Modes.Ungreedy);
            if (parts.Count == 0 || previousRepeat >= 0)
            {
                throw parts.Count == 0
                    ? Fault("missing argument to repetition operator", start, _offset)
                    : Fault("invalid nested repetition operator", previousRepeat, _offset);
            }

            parts[^1] = new PatternNode.Repeat(parts[^1], min, max, isGreedy);
            if (parts[^1].Copies > MaxRepeat || Math.Max(min, max) > MaxRepeat || (max != PatternNode.Repeat.Unbounded && max < min))
            {
                throw Fault("invalid repeat count", start, _offset);
            }

            previousRepeat = start;
        }

        return Combine(parts, isChoice: false);
    }

    private (int Min, int Max)? ParseRepeatCounts()
    {
        const int Unbounded = PatternNode.Repeat.Unbounded;
        int start = _offset;
        switch (source[_offset++])
        {
            case '*':
                return (0, Unbounded);
            case '+':
                return (1, Unbounded);
            case '?':
                return (0, 1);
            case '{' when ParseCount() is { } min:
                int? max = !Accept(",") ? min : Rest.StartsWith('}') ? Unbounded : ParseCount();
                if (max is not null && Accept("}"))
                {
                    return (min, max.Value);
                }

                break;
        }

        // A brace that starts no count is an ordinary character.
        _offset = start;
        return null;
    }

    private int? ParseCount()
    {
        int? count = null;
        while (count != 0 && Rest is [>= '0' and <= '9', ..])
        {
            count = Math.Min(((count ?? 0) * 10) + (source[_offset++] - '0'), MaxRepeat + 1);
        }

        return count;
    }

    private void ParseAtom(List<PatternNode> parts)
    {
        if (Accept("("))
        {
            if (ParseGroup(_offset - 1) is { } group)
            {
                parts.Add(group);
            }
        }
        else if (Accept("\\Q"))
        {
            while (!Rest.IsEmpty && !Accept("\\E"))
            {
                parts.Add(new PatternNode.Chars(Literal(ReadCodePoint())));
            }
        }
        else
        {
            parts.Add(ParseAnchor() is { } anchor ? new PatternNode.Assertion(anchor) : new PatternNode.Chars(ParseChars()));
        }
    }

    private Anchor? ParseAnchor()
    {
        Anchor? anchor = Rest switch
        {
            ['^', ..] => Has(Modes.MultiLine) ? Anchor.LineStart : Anchor.TextStart,
            ['$', ..] => Has(Modes.MultiLine) ? Anchor.LineEnd : Anchor.TextEnd,
            ['\\', 'A', ..] => Anchor.TextStart,
            ['\\', 'z', ..] => Anchor.TextEnd,
            ['\\', 'b', ..] => Anchor.WordBoundary,
            ['\\', 'B', ..] => Anchor.NotWordBoundary,
            _ => null,
        };
        _offset += anchor is null ? 0 : Rest[0] == '\\' ? 2 : 1;
        return anchor;
    }

    /// <summary>Null for <c>(?flags)</c>, whose flags last to the end of the enclosing group.</summary>
    private PatternNode? ParseGroup(int start)
    {
        Modes outer = _modes;
        int group = 0;
        if (Rest is not ['?', '<', '=' or '!', ..] && (Accept("?P<") || Accept("?<")))
        {
            group = AddGroup(ParseGroupName(start));
        }
        else if (!Accept("?"))
        {
            group = AddGroup(null);
        }
        else if (ParseFlags(start) == ')')
        {
            return null;
        }

        StackGuard.Check();
        PatternNode body = ++_depth <= MaxDepth ? ParseChoice() : throw Fault("groups nest too deeply", start, _offset);
        if (!Accept(")"))
        {
            throw Fault("missing closing )", 0, source.Length);
        }

        _depth--;
        _modes = outer;
        return group == 0 ? body : new PatternNode.Capture(group, body);
    }

    private int AddGroup(string? name)
    {
        GroupNames.Add(name);
        return GroupNames.Count - 1;
    }

    private string ParseGroupName(int start)
    {
        int nameStart = _offset;
        while (Anchors.IsWordAt(source, _offset))
        {
            _offset++;
        }

        string name = source[nameStart.._offset];
        return name.Length > 0 && Accept(">") ? name : throw Fault("invalid named capture", start, _offset + 1);
    }

    /// <summary>Applies the flags, and gives the <c>:</c> or <c>)</c> that ends them.</summary>
    private char ParseFlags(int start)
    {
        bool isClearing = false;
        while (!Rest.IsEmpty)
        {
            char letter = source[_offset++];
            Modes mode = letter switch
            {
                'i' => Modes.IgnoreCase,
                'm' => Modes.MultiLine,
                's' => Modes.DotMatchesNewline,
                'U' => Modes.Ungreedy,
                _ => Modes.None,
            };
            if (mode != Modes.None)
            {
                _modes = isClearing ? _modes & ~mode : _modes | mode;
            }
            else if (letter == '-' && !isClearing)
            {
                isClearing = true;
            }
            else if (letter is ':' or ')' && source[_offset - 2] != '-')
            {
                return letter;
            }
            else
            {
                break;
            }
        }

        throw Fault("invalid or unsupported group syntax (RE2 has no lookaround)", start, _offset);
    }
}
