namespace JokerC.Runtime.Times;

internal enum LayoutField
{
    Literal,
    Year,
    ShortYear,
    Month,
    MonthName,
    WeekdayName,
    Day,
    DayOfYear,
    Hour,
    Hour12,
    Minute,
    Second,
    Fraction,
    Meridiem,
    Offset,
    ZoneName,
}

/// <summary>One element of a layout. Its text tells the details: <c>02</c> is padded with a zero, <c>_2</c> with a space.</summary>
internal readonly record struct LayoutElement(LayoutField Field, string Text);

/// <summary>Go's layouts, which show how to write the time <c>Mon Jan 2 15:04:05 -0700 MST 2006</c>.</summary>
internal static class Layout
{
    [ThreadStatic]
    private static RecentlyPrepared<LayoutElement[]>? t_recent;

    public static string[] MonthNames { get; } =
        ["January", "February", "March", "April", "May", "June", "July", "August", "September", "October", "November", "December"];

    public static string[] WeekdayNames { get; } = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

    public static LayoutElement[] ElementsOf(string layout) => (t_recent ??= new(Split)).For(layout);

    private static LayoutElement[] Split(string layout)
    {
        List<LayoutElement> elements = [];
        for (int start = 0; start < layout.Length;)
        {
            var (field, length) = Classify(layout.AsSpan(start));
            elements.Add(new LayoutElement(field, layout.Substring(start, length)));
            start += length;
        }

        return [.. elements];
    }

    private static (LayoutField Field, int Length) Classify(ReadOnlySpan<char> layout) => layout switch
    {
        ['J', ..] when layout.StartsWith("January") => (LayoutField.MonthName, 7),
        ['M', ..] when layout.StartsWith("Monday") => (LayoutField.WeekdayName, 6),
        ['J', 'a', 'n', >= 'a' and <= 'z', ..] or ['M', 'o', 'n', >= 'a' and <= 'z', ..] => (LayoutField.Literal, 1),
        ['J', 'a', 'n', ..] => (LayoutField.MonthName, 3),
        ['M', 'o', 'n', ..] => (LayoutField.WeekdayName, 3),
        ['M', 'S', 'T', ..] => (LayoutField.ZoneName, 3),
        ['2', '0', '0', '6', ..] => (LayoutField.Year, 4),
        ['_', '2', '0', '0', '6', ..] => (LayoutField.Literal, 1),
        ['0', '0', '2', ..] or ['_', '_', '2', ..] => (LayoutField.DayOfYear, 3),
        ['_', '2', ..] => (LayoutField.Day, 2),
        ['1', '5', ..] => (LayoutField.Hour, 2),
        ['0', >= '1' and <= '6' and var digit, ..] => (NumberedField(digit), 2),
        [>= '1' and <= '5' and var digit, ..] => (NumberedField(digit), 1),
        ['P', 'M', ..] or ['p', 'm', ..] => (LayoutField.Meridiem, 2),
        ['-' or 'Z', '0', '7', .. var rest] => (LayoutField.Offset, 3 + OffsetTailLength(rest)),
        ['.' or ',', '0' or '9', ..] when FractionLength(layout) is > 0 and int length => (LayoutField.Fraction, length),
        _ => (LayoutField.Literal, 1),
    };

    private static LayoutField NumberedField(char digit) => digit switch
    {
        '1' => LayoutField.Month,
        '2' => LayoutField.Day,
        '3' => LayoutField.Hour12,
        '4' => LayoutField.Minute,
        '5' => LayoutField.Second,
        _ => LayoutField.ShortYear,
    };

    private static int OffsetTailLength(ReadOnlySpan<char> rest) =>
        rest.StartsWith("0000") ? 4 : rest.StartsWith(":00:00") ? 6 : rest.StartsWith("00") ? 2 : rest.StartsWith(":00") ? 3 : 0;

    private static int FractionLength(ReadOnlySpan<char> layout)
    {
        ReadOnlySpan<char> after = layout[1..].TrimStart(layout[1]);
        return after is [>= '0' and <= '9', ..] ? 0 : layout.Length - after.Length;
    }
}
