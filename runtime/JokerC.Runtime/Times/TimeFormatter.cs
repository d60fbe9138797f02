using System.Text;

namespace JokerC.Runtime.Times;

/// <summary>Writes a time in a <see cref="Layout"/>.</summary>
internal static class TimeFormatter
{
    public static string Format(Time time, ReadOnlySpan<char> layout)
    {
        ZoneOffset zone = time.Zone.At(time.UnixSeconds);
        var civil = CivilTime.FromSeconds(time.UnixSeconds + zone.Offset);
        var text = new StringBuilder(layout.Length + 16);
        while (!layout.IsEmpty)
        {
            _ = Layout.Take(ref layout, out ReadOnlySpan<char> element) switch
            {
                LayoutField.Year => AppendNumber(text.Append(civil.Year < 0 ? "-" : ""), Math.Abs(civil.Year), element),
                LayoutField.ShortYear => AppendNumber(text, Math.Max(civil.Year, 0) % 100, element),
                LayoutField.Month => AppendNumber(text, civil.Month, element),
                LayoutField.MonthName => AppendName(text, Layout.MonthNames[civil.Month - 1], element),
                LayoutField.WeekdayName => AppendName(text, Layout.WeekdayNames[civil.Weekday], element),
                LayoutField.Day => AppendNumber(text, civil.Day, element),
                LayoutField.DayOfYear => AppendNumber(text, civil.DayOfYear, element),
                LayoutField.Hour => AppendNumber(text, civil.Hour, element),
                LayoutField.Hour12 => AppendNumber(text, ((civil.Hour + 11) % 12) + 1, element),
                LayoutField.Minute => AppendNumber(text, civil.Minute, element),
                LayoutField.Second => AppendNumber(text, civil.Second, element),
                LayoutField.Fraction => AppendFraction(text, time.Nanoseconds, element),
                LayoutField.Meridiem => text.Append(civil.Hour >= 12 ? element : element is "PM" ? "AM" : "am"),
                LayoutField.Offset => AppendOffset(text, zone.Offset, element),
                LayoutField.ZoneName => zone.Name.Length > 0 ? text.Append(zone.Name) : AppendOffset(text, zone.Offset, "-0700"),
                _ => text.Append(element),
            };
        }

        return text.ToString();
    }

    /// <summary>Pads to the length of the element.</summary>
    private static StringBuilder AppendNumber(StringBuilder text, long number, ReadOnlySpan<char> element)
    {
        Span<char> digits = stackalloc char[IntegerText.MaxLength];
        digits = digits[..IntegerText.Write(number, digits)];
        return text.Append(element[0] == '_' ? ' ' : '0', Math.Max(0, element.Length - digits.Length)).Append(digits);
    }

    private static StringBuilder AppendName(StringBuilder text, string name, ReadOnlySpan<char> element) =>
        text.Append(name, 0, element.Length == 3 ? 3 : name.Length);

    private static StringBuilder AppendFraction(StringBuilder text, int nanoseconds, ReadOnlySpan<char> element)
    {
        ReadOnlySpan<char> digits = IntegerText.Format(nanoseconds).PadLeft(9, '0').AsSpan(0, Math.Min(9, element.Length - 1));
        digits = element[1] == '9' ? digits.TrimEnd('0') : digits;
        return digits.IsEmpty ? text : text.Append(element[0]).Append(digits);
    }

    private static StringBuilder AppendOffset(StringBuilder text, int offset, ReadOnlySpan<char> element)
    {
        if (offset == 0 && element[0] == 'Z')
        {
            return text.Append('Z');
        }

        text.Append(offset < 0 ? '-' : '+');
        offset = Math.Abs(offset);
        foreach (int part in (ReadOnlySpan<int>)[offset / 3600, offset / 60 % 60, offset % 60])
        {
            element = element is [not '0', .. var afterMark] ? afterMark : element;
            if (element.IsEmpty)
            {
                break;
            }

            AppendNumber(text, part, element[..2]);
            element = element[2..];
            text.Append(element.StartsWith(':') ? ":" : "");
        }

        return text;
    }
}
