namespace JokerC.Runtime.Times;

/// <summary>The yearly rule that ends a TZif file, as in <c>CET-1CEST,M3.5.0,M10.5.0/3</c>.</summary>
internal sealed class DaylightRule(ZoneOffset standard, ZoneOffset daylight, DaylightRule.Change start, DaylightRule.Change end)
{
    private const int Hour = 3600;

    /// <summary>Null for text that is faulty or names no daylight time; the last transition then holds for good.</summary>
    public static DaylightRule? Parse(string text)
    {
        if (text.Split(',') is not [var names, var first, var second])
        {
            return null;
        }

        // POSIX counts offsets westward.
        ReadOnlySpan<char> rest = names;
        var standard = new ZoneOffset(TakeName(ref rest), -TakeSeconds(ref rest));
        var daylight = new ZoneOffset(TakeName(ref rest), rest.IsEmpty ? standard.Offset + Hour : -TakeSeconds(ref rest));
        return rest.IsEmpty && ParseChange(first) is { } start && ParseChange(second) is { } end ? new(standard, daylight, start, end) : null;
    }

    public ZoneOffset At(long unixSeconds)
    {
        long year = CivilTime.FromSeconds(unixSeconds + standard.Offset).Year;
        long begins = start.ShownSeconds(year) - standard.Offset;
        long ends = end.ShownSeconds(year) - daylight.Offset;
        bool isDaylight = begins < ends ? unixSeconds >= begins && unixSeconds < ends : unixSeconds >= begins || unixSeconds < ends;
        return isDaylight ? daylight : standard;
    }

    private static Change? ParseChange(ReadOnlySpan<char> rest)
    {
        char kind = Accept(ref rest, 'M') ? 'M' : Accept(ref rest, 'J') ? 'J' : ' ';
        int number = TakeNumber(ref rest);
        int week = Accept(ref rest, '.') ? TakeNumber(ref rest) : 0;
        int weekday = Accept(ref rest, '.') ? TakeNumber(ref rest) : 0;
        int seconds = Accept(ref rest, '/') ? TakeSeconds(ref rest) : 2 * Hour;
        return rest.IsEmpty ? new Change(kind, number, week, weekday, seconds) : null;
    }

    private static bool Accept(ref ReadOnlySpan<char> rest, char expected)
    {
        bool found = rest.StartsWith(expected);
        rest = found ? rest[1..] : rest;
        return found;
    }

    private static string TakeName(ref ReadOnlySpan<char> rest)
    {
        int length = Accept(ref rest, '<') ? rest.IndexOf('>') : rest.IndexOfAnyExceptInRange('A', 'z');
        string name = (length < 0 ? rest : rest[..length]).ToString();
        rest = rest[name.Length..];
        Accept(ref rest, '>');
        return name;
    }

    private static int TakeNumber(ref ReadOnlySpan<char> rest)
    {
        int number = 0;
        for (; rest is [>= '0' and <= '9', ..]; rest = rest[1..])
        {
            number = (number * 10) + (rest[0] - '0');
        }

        return number;
    }

    private static int TakeSeconds(ref ReadOnlySpan<char> rest)
    {
        int sign = IntegerText.TakeSign(ref rest) ? -1 : 1;
        int seconds = TakeNumber(ref rest) * Hour;
        seconds += Accept(ref rest, ':') ? TakeNumber(ref rest) * 60 : 0;
        return sign * (seconds + (Accept(ref rest, ':') ? TakeNumber(ref rest) : 0));
    }

    /// <summary>When the clocks change: on a weekday of a month (M), a day that skips February 29 (J), or a day counted from 0.</summary>
    internal sealed class Change(char kind, int number, int week, int weekday, int seconds)
    {
        public long ShownSeconds(long year) => seconds + (kind switch
        {
            'M' => WeekdayOf(new CivilTime(year, number, 1)),
            'J' => number < 60 ? new CivilTime(year, 1, number) : new CivilTime(year, 3, number - 59),
            _ => new CivilTime(year, 1, number + 1),
        }).ToSeconds();

        private CivilTime WeekdayOf(CivilTime first)
        {
            // The fifth week means the last.
            int day = 1 + ((weekday - first.Weekday + 7) % 7) + (7 * (week - 1));
            return first with { Day = day > first.DaysInMonth ? day - 7 : day };
        }
    }
}
