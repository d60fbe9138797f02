namespace JokerC.Runtime.Text.Patterns;

/// <summary>What matches one code point: literals, escapes and classes.</summary>
internal sealed partial class PatternParser
{
    private CharSet ParseChars()
    {
        if (Accept("."))
        {
            return Has(Modes.DotMatchesNewline) ? CharSet.Everything : CharSet.Range('\n', '\n').Complement();
        }

        return Accept("[") ? ParseBrackets(_offset - 1) : ParseEscapedClass() ?? Literal(ParseCharacter());
    }

    private CharSet Literal(int codePoint) => Finish(CharSet.Range(codePoint, codePoint), isNegated: false);

    /// <summary>Case is folded before negating, so that <c>(?i)[^a]</c> refuses A too.</summary>
    private CharSet Finish(CharSet set, bool isNegated)
    {
        set = Has(Modes.IgnoreCase) ? CaseFolding.Close(set) : set;
        return isNegated ? set.Complement() : set;
    }

    private CharSet ParseBrackets(int start)
    {
        bool isNegated = Accept("^");
        var set = new CharSet.Builder();
        for (bool isFirst = true; isFirst || !Accept("]"); isFirst = false)
        {
            if (Rest.IsEmpty)
            {
                throw Fault("missing closing ]", start, _offset);
            }

            set.Add(ParsePosixClass() ?? ParseEscapedClass() ?? ParseRange());
        }

        return isNegated ? set.Build().Complement() : set.Build();
    }

    private CharSet ParseRange()
    {
        int start = _offset;
        int first = ParseCharacter();
        int last = Rest is ['-', not ']', ..] && Accept("-") ? ParseCharacter() : first;
        return first <= last ? Finish(CharSet.Range(first, last), isNegated: false) : throw Fault("invalid character class range", start, _offset);
    }

    private CharSet? ParsePosixClass()
    {
        if (Rest is not ['[', ':', .. var inside] || inside.IndexOf(":]") is not (>= 0 and int length))
        {
            return null;
        }

        int start = _offset;
        _offset += length + 4;
        bool isNegated = inside[0] == '^';
        CharSet? set = NamedClasses.Posix(inside[(isNegated ? 1 : 0)..length].ToString());
        return Finish(set ?? throw Fault("unknown character class", start, _offset), isNegated);
    }

    private CharSet? ParseEscapedClass()
    {
        if (Rest is not ['\\', var letter, ..])
        {
            return null;
        }

        if (letter is 'p' or 'P')
        {
            return ParseUnicodeClass(isNegated: letter == 'P');
        }

        if (NamedClasses.Perl(letter) is not { } set)
        {
            return null;
        }

        _offset += 2;
        return Finish(set, char.IsAsciiLetterUpper(letter));
    }

    private CharSet ParseUnicodeClass(bool isNegated)
    {
        int start = _offset;
        _offset += 2;
        string name = "";
        if (Rest.StartsWith('{') && Rest.IndexOf('}') is > 0 and int close)
        {
            name = Rest[1..close].ToString();
            _offset += close + 1;
        }
        else if (!Rest.IsEmpty)
        {
            name = char.ConvertFromUtf32(ReadCodePoint());
        }

        bool hasCaret = name.StartsWith('^');
        return Finish(NamedClasses.Unicode(hasCaret ? name[1..] : name) ?? throw Fault("unknown Unicode class", start, _offset), isNegated != hasCaret);
    }

    private int ReadCodePoint()
    {
        if (Utf8.IsRawByte(source[_offset]))
        {
            throw Fault("invalid UTF-8", _offset, source.Length);
        }

        int codePoint = CodePoints.Read(source, _offset, out int width).Value;
        _offset += width;
        return codePoint;
    }

    private int ParseCharacter()
    {
        int start = _offset;
        if (!Accept("\\"))
        {
            return ReadCodePoint();
        }

        int? codePoint = Rest switch
        {
            [] => throw Fault("trailing backslash", start, _offset),

            // One digit alone would be a backreference.
            ['0', ..] or [>= '1' and <= '7', >= '0' and <= '7', ..] => ReadDigits(8, 1, 3),
            _ => ReadCodePoint() switch
            {
                'x' when Accept("{") => ReadDigits(16, 1, int.MaxValue) is { } code && Accept("}") ? code : null,
                'x' => ReadDigits(16, 2, 2),
                'a' => '\a',
                'f' => '\f',
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'v' => '\v',
                < 0x80 and var other when !char.IsAsciiLetterOrDigit((char)other) => other,
                _ => null,
            },
        };
        return codePoint ?? throw Fault("invalid escape sequence", start, _offset);
    }

    private int? ReadDigits(int radix, int fewest, int most)
    {
        int value = 0;
        int count = 0;
        for (; count < most && value <= CharSet.MaxCodePoint && !Rest.IsEmpty && IntegerText.DigitValue(Rest[0]) < radix; count++)
        {
            value = (value * radix) + IntegerText.DigitValue(source[_offset++]);
        }

        return count >= fewest && value <= CharSet.MaxCodePoint ? value : null;
    }
}
