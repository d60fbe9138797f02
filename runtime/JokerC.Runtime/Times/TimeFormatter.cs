using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Times;

/// <summary>Writes a time in a <see cref="Layout"/>.</summary>
internal ref struct TimeFormatter
{
    /// <summary>No element writes more, but for a zone's name.</summary>
    private const int LongestElement = 20;
    private const int StackSize = 512;

    private readonly Span<char> _buffer;
    private int _length;

    private TimeFormatter(Span<char> buffer) => _buffer = buffer;

    [SkipLocalsInit]
    public static string Format(Time time, string layout)
    {
        ZoneOffset zone = time.Zone.At(time.UnixSeconds);
        var civil = CivilTime.FromSeconds(time.UnixSeconds + zone.Offset);
        LayoutElement[] elements = Layout.ElementsOf(layout);
        long room = (long)elements.Length * Math.Max(LongestElement, zone.Name.Length);
        var text = new TimeFormatter(room <= StackSize ? stackalloc char[StackSize] : new char[room]);
        foreach (var (field, element) in elements)
        {
            text._length += field switch
            {
                LayoutField.Year => text.Year(civil.Year, element),
                LayoutField.ShortYear => text.Number(Math.Max(civil.Year, 0) % 100, element),
                LayoutField.Month => text.Number(civil.Month, element),
                LayoutField.MonthName => text.Name(Layout.MonthNames[civil.Month - 1], element),
                LayoutField.WeekdayName => text.Name(Layout.WeekdayNames[civil.Weekday], element),
                LayoutField.Day => text.Number(civil.Day, element),
                LayoutField.DayOfYear => text.Number(civil.DayOfYear, element),
                LayoutField.Hour => text.Number(civil.Hour, element),
                LayoutField.Hour12 => text.Number(((civil.Hour + 11) % 12) + 1, element),
                LayoutField.Minute => text.Number(civil.Minute, element),
                LayoutField.Second => text.Number(civil.Second, element),
                LayoutField.Fraction => text.Fraction(time.Nanoseconds, element),
                LayoutField.Meridiem => text.Plain(civil.Hour >= 12 ? element : element is "PM" ? "AM" : "am"),
                LayoutField.Offset => text.Offset(zone.Offset, element),
                LayoutField.ZoneName => zone.Name.Length > 0 ? text.Plain(zone.Name) : text.Offset(zone.Offset, "-0700"),
                _ => text.Plain(element[0]),
            };
        }

        return new string(text._buffer[..text._length]);
    }

    // Each writer fills the buffer from the length on, and tells how much it wrote.
    private readonly int Plain(char unit, int skipped = 0)
    {
        _buffer[_length + skipped] = unit;
        return 1;
    }

    private readonly int Plain(ReadOnlySpan<char> text)
    {
        text.CopyTo(_buffer[_length..]);
        return text.Length;
    }

    /// <summary>Pads to the length of the element.</summary>
    private readonly int Number(long number, ReadOnlySpan<char> element, int skipped = 0)
    {
        int digits = 1;
        for (ulong rest = (ulong)number; rest >= 10; rest /= 10)
        {
            digits++;
        }

        Span<char> field = _buffer.Slice(_length + skipped, Math.Max(digits, element.Length));
        ulong left = (ulong)number;
        for (int i = field.Length - 1; i >= 0; i--, left /= 10)
        {
            field[i] = --digits < 0 && element[0] == '_' ? ' ' : (char)('0' + (left % 10));
        }

        return field.Length;
    }

    private readonly int Year(long year, string element) =>
        year < 0 ? Plain('-') + Number(-year, element, 1) : Number(year, element);

    private readonly int Name(string name, string element) => Plain(element.Length == 3 ? name.AsSpan(0, 3) : name);

    private readonly int Fraction(int nanoseconds, string element)
    {
        Plain(element[0]);
        int written = Number(nanoseconds, "000000000", 1);
        ReadOnlySpan<char> digits = _buffer.Slice(_length + 1, Math.Min(written, element.Length - 1));
        digits = element[1] == '9' ? digits.TrimEnd('0') : digits;
        return digits.IsEmpty ? 0 : 1 + digits.Length;
    }

    private readonly int Offset(int offset, ReadOnlySpan<char> element)
    {
        if (offset == 0 && element[0] == 'Z')
        {
            return Plain('Z');
        }

        int written = Plain(offset < 0 ? '-' : '+');
        long size = Math.Abs((long)offset);
        foreach (long part in (ReadOnlySpan<long>)[size / 3600, size / 60 % 60, size % 60])
        {
            element = element is [not '0', .. var afterMark] ? afterMark : element;
            if (element.IsEmpty)
            {
                break;
            }

            written += Number(part, element[..2], written);
            element = element[2..];
            written += element.StartsWith(':') ? Plain(':', written) : 0;
        }

        return written;
    }
}
