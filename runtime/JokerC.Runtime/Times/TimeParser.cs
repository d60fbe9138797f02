namespace JokerC.Runtime.Times;

/// <summary>Reads a time written in a <see cref="Layout"/>.</summary>
internal ref partial struct TimeParser
{
    private readonly string _wholeLayout;
    private readonly string _wholeValue;
    private ReadOnlySpan<LayoutElement> _layout;
    private ReadOnlySpan<char> _value;
    private int _year;
    private int? _month;
    private int? _day;
    private int? _dayOfYear;
    private int _hour;
    private int _minute;
    private int _second;
    private int _nanoseconds;
    private bool? _isAfternoon;
    private bool _isUtc;
    private int? _offset;
    private string _zoneName = "";

    private TimeParser(string layout, string value)
    {
        _wholeLayout = layout;
        _layout = Layout.ElementsOf(layout);
        _value = _wholeValue = value;
    }

    /// <summary>
    /// A value that names no zone is in <paramref name="fallback"/>. One whose offset or abbreviation
    /// <paramref name="home"/> was using is in that zone.
    /// </summary>
    public static Time Parse(string layout, string value, Zone fallback, Zone home) => new TimeParser(layout, value).Run(fallback, home);

    private Time Run(Zone fallback, Zone home)
    {
        ReadPlainStart();
        while (!_layout.IsEmpty)
        {
            ReadOnlySpan<char> before = _value;
            var (field, element) = _layout[0];
            _layout = _layout[1..];
            if (!TryRead(field, element))
            {
                throw Fault($"cannot parse {GoQuote.Quote(before.ToString())} as {GoQuote.Quote(element)}");
            }
        }

        if (!_value.IsEmpty)
        {
            throw Fault($"extra text: {GoQuote.Quote(_value.ToString())}");
        }

        CivilTime civil = Civil();
        if (_isUtc || (_offset is null && _zoneName.Length == 0))
        {
            return Time.FromCivil(civil, _nanoseconds, _isUtc ? Zone.Utc : fallback);
        }

        long shown = civil.ToSeconds();
        if (_offset is { } offset)
        {
            ZoneOffset atHome = home.At(shown - offset);
            bool isHome = atHome.Offset == offset && (_zoneName.Length == 0 || _zoneName == atHome.Name);
            return new Time(shown - offset, _nanoseconds, isHome ? home : Zone.Fixed(_zoneName, offset));
        }

        if (home.Named(_zoneName, shown) is { } known)
        {
            return new Time(shown - known.Offset, _nanoseconds, home);
        }

        long hours = _zoneName is ['G', 'M', 'T', .. var suffix] && IntegerText.TryParseDecimal(suffix, out long parsed) ? parsed : 0;
        return new Time(shown, _nanoseconds, Zone.Fixed(_zoneName, (int)hours * 3600));
    }

    private readonly CivilTime Civil()
    {
        var date = new CivilTime(_year, _month ?? 1, _day ?? 1);
        if (_dayOfYear is { } dayOfYear)
        {
            date = CivilTime.FromSeconds(new CivilTime(_year, 1, dayOfYear).ToSeconds());
            if (date.Year != _year || date.Month != (_month ?? date.Month) || date.Day != (_day ?? date.Day))
            {
                throw Fault("day-of-year is out of range or does not match the date");
            }
        }

        int hour = _isAfternoon == true && _hour < 12 ? _hour + 12 : _isAfternoon == false && _hour == 12 ? 0 : _hour;
        bool exists = date.Day >= 1 && (date.Day <= 28 || date.Day <= date.DaysInMonth);
        return exists ? date with { Hour = hour, Minute = _minute, Second = _second } : throw Fault("day out of range");
    }

    private readonly JokerException Fault(string problem) =>
        Errors.Eval($"parsing time {GoQuote.Quote(_wholeValue)} as {GoQuote.Quote(_wholeLayout)}: {problem}");

    private readonly JokerException OutOfRange(string name) => Fault($"{name} out of range");

    /// <summary>The readers of numbers and names give -1 when they fail.</summary>
    private bool TryRead(LayoutField field, scoped ReadOnlySpan<char> element)
    {
        switch (field)
        {
            case LayoutField.Year:
                return (_year = ReadDigits(4, 4)) >= 0;
            case LayoutField.ShortYear:
                int year = ReadDigits(2, 2);
                _year = year + (year >= 69 ? 1900 : 2000);
                return year >= 0;
            case LayoutField.Month:
                return (_month = ReadNumber(element, "month", 1, 12)) >= 0;
            case LayoutField.MonthName:
                return (_month = ReadName(Layout.MonthNames, element) + 1) > 0;
            case LayoutField.WeekdayName:
                return ReadName(Layout.WeekdayNames, element) >= 0;
            case LayoutField.Day:
                return (_day = ReadNumber(element, "day", 1, 31)) >= 0;
            case LayoutField.DayOfYear:
                return (_dayOfYear = ReadNumber(element, "day-of-year", 1, 366)) >= 0;
            case LayoutField.Hour:
                return (_hour = ReadNumber(element, "hour", 0, 23)) >= 0;
            case LayoutField.Hour12:
                return (_hour = ReadNumber(element, "hour", 0, 12)) >= 0;
            case LayoutField.Minute:
                return (_minute = ReadNumber(element, "minute", 0, 59)) >= 0;
            case LayoutField.Second:
                return (_second = ReadNumber(element, "second", 0, 59)) >= 0 && (FractionComesNext() || ReadFraction(".9"));
            case LayoutField.Fraction:
                return ReadFraction(element);
            case LayoutField.Meridiem:
                _isAfternoon = Accept(element);
                return _isAfternoon.Value || Accept(element is "PM" ? "AM" : "am");
            case LayoutField.Offset:
                return ReadOffset(element);
            case LayoutField.ZoneName:
                return ReadZoneName();
            default:
                return element is " " ? SkipSpaces() : Accept(element[0]);
        }
    }

    private bool Accept(char expected)
    {
        bool found = _value.StartsWith(expected);
        _value = _value[(found ? 1 : 0)..];
        return found;
    }

    private bool Accept(scoped ReadOnlySpan<char> expected)
    {
        bool found = _value.StartsWith(expected);
        _value = found ? _value[expected.Length..] : _value;
        return found;
    }

    /// <summary>Any run of spaces stands for any other, and may be missing at the end.</summary>
    private bool SkipSpaces()
    {
        bool found = _value is [] or [' ', ..];
        _value = _value.TrimStart(' ');
        while (_layout is [{ Text: " " }, ..])
        {
            _layout = _layout[1..];
        }

        return found;
    }

    private int ReadDigits(int fewest, int most)
    {
        ReadOnlySpan<char> value = _value;
        int number = 0;
        int count = 0;
        for (; count < most && count < value.Length && char.IsAsciiDigit(value[count]); count++)
        {
            number = (number * 10) + (value[count] - '0');
        }

        _value = value[count..];
        return count >= fewest ? number : -1;
    }

    private int ReadNumber(scoped ReadOnlySpan<char> element, string name, int lowest, int highest)
    {
        for (int i = 0; element[i] == '_'; i++)
        {
            Accept(' ');
        }

        int number = ReadDigits(element[0] == '0' ? element.Length : 1, Math.Max(2, element.Length));
        return number < 0 || (number >= lowest && number <= highest) ? number : throw OutOfRange(name);
    }

    private int ReadName(string[] names, scoped ReadOnlySpan<char> element)
    {
        for (int i = 0; i < names.Length; i++)
        {
            ReadOnlySpan<char> name = element.Length == 3 ? names[i].AsSpan(0, 3) : names[i];
            if (_value.StartsWith(name, StringComparison.OrdinalIgnoreCase))
            {
                _value = _value[name.Length..];
                return i;
            }
        }

        return -1;
    }

    private readonly bool FractionComesNext()
    {
        foreach (LayoutElement next in _layout)
        {
            if (next.Field != LayoutField.Literal)
            {
                return next.Field == LayoutField.Fraction;
            }
        }

        return false;
    }

    /// <summary>Zeros in the element demand that many digits; nines allow any number, or no fraction at all.</summary>
    private bool ReadFraction(scoped ReadOnlySpan<char> element)
    {
        bool isExact = element[1] == '0';
        if (_value is not ['.' or ',', >= '0' and <= '9', ..])
        {
            return !isExact;
        }

        int length = 1;
        _nanoseconds = 0;
        for (int scale = 100_000_000; length < _value.Length && char.IsAsciiDigit(_value[length]) && !(isExact && length == element.Length); scale /= 10)
        {
            _nanoseconds += (_value[length++] - '0') * scale;
        }

        _value = _value[length..];
        return !isExact || length == element.Length;
    }

    private bool ReadOffset(scoped ReadOnlySpan<char> element)
    {
        if (element[0] == 'Z' && Accept('Z'))
        {
            return _isUtc = true;
        }

        int sign = Accept('-') ? -1 : Accept('+') ? 1 : 0;
        _offset = 0;
        element = element[1..];
        for (int unit = 3600; sign != 0 && !element.IsEmpty; unit /= 60)
        {
            bool hasColon = element[0] == ':';
            int part = hasColon && !Accept(':') ? -1 : ReadNumber("00", "time zone offset", 0, unit == 3600 ? 24 : 60);
            sign = part < 0 ? 0 : sign;
            _offset += sign * part * unit;
            element = element[(hasColon ? 3 : 2)..];
        }

        return sign != 0;
    }

    private bool ReadZoneName()
    {
        if (Accept("UTC"))
        {
            return _isUtc = true;
        }

        int capitals = _value.IndexOfAnyExceptInRange('A', 'Z') is >= 0 and int end ? end : _value.Length;
        int length = _value switch
        {
            { Length: < 3 } => 0,
            ['C', 'h', 'S', 'T', ..] or ['M', 'e', 'S', 'T', ..] => 4,
            ['G', 'M', 'T', .. var rest] => 3 + SignedHoursLength(rest),
            ['+' or '-', ..] => SignedHoursLength(_value),
            _ => _value[..capitals] is [_, _, _] or [_, _, _, 'T'] or [_, _, _, _, 'T'] or "WITA" ? capitals : 0,
        };
        _zoneName = _value[..length].ToString();
        _value = _value[length..];
        return length > 0;
    }

    private static int SignedHoursLength(ReadOnlySpan<char> text)
    {
        if (text is not ['+' or '-', .. var digits])
        {
            return 0;
        }

        digits = digits.IndexOfAnyExceptInRange('0', '9') is >= 0 and int end ? digits[..end] : digits;
        return IntegerText.TryParseDecimal(digits, out long hours) && hours <= 23 ? digits.Length + 1 : 0;
    }
}
