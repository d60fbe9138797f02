using System.Text;
using JokerC.Runtime.Text.Formatting;

namespace JokerC.Runtime.Text;

/// <summary>Go's Sprintf over Joker values. A faulty directive never throws: it prints a complaint in its place.</summary>
internal ref struct GoFormat
{
    /// <summary>The largest width, precision or index.</summary>
    private const int NumberLimit = 1_000_000;

    [ThreadStatic]
    private static RecentlyPrepared<PreparedFormat?>? t_recent;

    private readonly ReadOnlySpan<object?> _arguments;
    private readonly StringBuilder _output;
    private ReadOnlySpan<char> _rest;
    private int _next;
    private bool _usesIndexes;
    private bool _hasBadIndex;

    private GoFormat(string format, ReadOnlySpan<object?> arguments)
    {
        _rest = format;
        _arguments = arguments;
        _output = new StringBuilder(format.Length + 32);
    }

    public static string Format(string format, params ReadOnlySpan<object?> arguments)
    {
        PreparedFormat? prepared = (t_recent ??= new(static text => new GoFormat(text, []).Prepare())).For(format);
        return prepared?.ArgumentCount == arguments.Length ? prepared.Format(arguments) : new GoFormat(format, arguments).Run();
    }

    /// <summary>Null if a directive is faulty, chooses its argument, or takes a width or precision from one.</summary>
    private PreparedFormat? Prepare()
    {
        List<PreparedFormat.Field> fields = [];
        while (_rest.IndexOf('%') is >= 0 and int percent)
        {
            _output.Append(_rest[..percent]);
            ReadOnlySpan<char> start = _rest = _rest[(percent + 1)..];
            Directive directive = ReadDirective();
            if (_rest.IsEmpty || start[..^_rest.Length].ContainsAny('*', '['))
            {
                return null;
            }

            Rune verb = ReadVerb();
            if (verb.Value == '%')
            {
                _output.Append('%');
                continue;
            }

            fields.Add(new(_output.ToString(), directive, verb));
            _output.Clear();
        }

        return new PreparedFormat([.. fields], _output.Append(_rest).ToString());
    }

    private string Run()
    {
        while (_rest.IndexOf('%') is >= 0 and int percent)
        {
            _output.Append(_rest[..percent]);
            _rest = _rest[(percent + 1)..];
            WriteDirective();
        }

        _output.Append(_rest);
        if (!_usesIndexes && _next < _arguments.Length)
        {
            WriteExtras();
        }

        return Utf8.Rejoin(_output.ToString());
    }

    private void WriteDirective()
    {
        Directive directive = ReadDirective();
        if (_rest.IsEmpty)
        {
            _output.Append("%!(NOVERB)");
            return;
        }

        Rune verb = ReadVerb();
        if (verb.Value == '%')
        {
            _output.Append('%');
        }
        else if (_hasBadIndex || _next >= _arguments.Length)
        {
            _output.Append("%!").AppendRune(verb).Append(_hasBadIndex ? "(BADINDEX)" : "(MISSING)");
        }
        else
        {
            new FieldWriter(_output, directive).Write(GoValue.From(_arguments[_next++]), verb);
        }
    }

    private Rune ReadVerb()
    {
        Rune verb = CodePoints.Read(_rest, 0, out int width);
        _rest = _rest[width..];
        return verb;
    }

    private Directive ReadDirective()
    {
        var directive = new Directive();
        _hasBadIndex = false;
        while (!_rest.IsEmpty && directive.TrySetFlag(_rest[0]))
        {
            _rest = _rest[1..];
        }

        bool followsIndex = ReadIndex();
        if (Accept('*'))
        {
            int? width = TakeNumberArgument();
            _output.Append(width is null ? "%!(BADWIDTH)" : "");
            directive.AlignsLeft |= width < 0;
            directive.Width = Math.Abs(width ?? 0);
            followsIndex = false;
        }
        else if (ReadNumber() is { } width)
        {
            directive.Width = width;
            _hasBadIndex |= followsIndex;
        }

        if (_rest.Length > 1 && Accept('.'))
        {
            _hasBadIndex |= followsIndex;
            followsIndex = ReadIndex();
            if (Accept('*'))
            {
                directive.Precision = Math.Max(TakeNumberArgument() ?? -1, -1);
                _output.Append(directive.Precision < 0 ? "%!(BADPREC)" : "");
                followsIndex = false;
            }
            else
            {
                directive.Precision = ReadNumber() ?? 0;
            }
        }

        if (!followsIndex)
        {
            ReadIndex();
        }

        return directive;
    }

    private bool Accept(char expected)
    {
        bool found = _rest.StartsWith(expected);
        _rest = _rest[(found ? 1 : 0)..];
        return found;
    }

    /// <summary>An absurdly large number swallows the rest of the format.</summary>
    private int? ReadNumber()
    {
        int? number = null;
        while (_rest is [>= '0' and <= '9' and var digit, ..])
        {
            if (number > NumberLimit)
            {
                _rest = default;
                return null;
            }

            number = ((number ?? 0) * 10) + (digit - '0');
            _rest = _rest[1..];
        }

        return number;
    }

    /// <summary>Reads <c>[n]</c>, which chooses the next argument.</summary>
    private bool ReadIndex()
    {
        if (!Accept('['))
        {
            return false;
        }

        _usesIndexes = true;
        int close = _rest.Length < 2 ? -1 : _rest.IndexOf(']');
        long index = 0;
        bool isNumber = close > 0 && char.IsAsciiDigit(_rest[0]) && IntegerText.TryParseDecimal(_rest[..close], out index);
        _rest = _rest[(close + 1)..];
        if (index >= 1 && index <= _arguments.Length)
        {
            _next = (int)index - 1;
        }
        else
        {
            _hasBadIndex = true;
        }

        return isNumber;
    }

    private int? TakeNumberArgument() =>
        _next < _arguments.Length && GoValue.From(_arguments[_next++]) is { IsInteger: true, Magnitude: <= NumberLimit } value
            ? (int)value.Magnitude * (value.IsNegative ? -1 : 1)
            : null;

    private readonly void WriteExtras()
    {
        _output.Append("%!(EXTRA ");
        for (int i = _next; i < _arguments.Length; i++)
        {
            new FieldWriter(i == _next ? _output : _output.Append(", "), new Directive()).WriteWithType(GoValue.From(_arguments[i]));
        }

        _output.Append(')');
    }
}
