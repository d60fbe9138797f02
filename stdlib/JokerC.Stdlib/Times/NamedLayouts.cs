namespace JokerC.Stdlib.Times;

/// <summary>The layouts that have names.</summary>
[Library("joker.time")]
internal static class NamedLayouts
{
    [Constant("ansi-c", Doc = "The layout of C's asctime.")]
    public static string AnsiC => "Mon Jan _2 15:04:05 2006";

    [Constant("unix-date", Doc = "The layout of the date command.")]
    public static string UnixDate => "Mon Jan _2 15:04:05 MST 2006";

    [Constant("ruby-date", Doc = "The layout of Ruby's dates.")]
    public static string RubyDate => "Mon Jan 02 15:04:05 -0700 2006";

    [Constant("rfc822", Doc = "The layout of RFC 822, with a zone name.")]
    public static string Rfc822 => "02 Jan 06 15:04 MST";

    [Constant("rfc822-z", Doc = "The layout of RFC 822, with an offset.")]
    public static string Rfc822Z => "02 Jan 06 15:04 -0700";

    [Constant("rfc850", Doc = "The layout of RFC 850.")]
    public static string Rfc850 => "Monday, 02-Jan-06 15:04:05 MST";

    [Constant("rfc1123", Doc = "The layout of RFC 1123, with a zone name.")]
    public static string Rfc1123 => "Mon, 02 Jan 2006 15:04:05 MST";

    [Constant("rfc1123-z", Doc = "The layout of RFC 1123, with an offset.")]
    public static string Rfc1123Z => "Mon, 02 Jan 2006 15:04:05 -0700";

    [Constant("rfc3339", Doc = "The layout of RFC 3339, to the second.")]
    public static string Rfc3339 => "2006-01-02T15:04:05Z07:00";

    [Constant("rfc3339-nano", Doc = "The layout of RFC 3339, with any fraction of a second.")]
    public static string Rfc3339Nano => "2006-01-02T15:04:05.999999999Z07:00";

    [Constant("kitchen", Doc = "The layout of a 12-hour clock.")]
    public static string Kitchen => "3:04PM";

    [Constant("stamp", Doc = "A layout for logs, to the second.")]
    public static string Stamp => "Jan _2 15:04:05";

    [Constant("stamp-milli", Doc = "A layout for logs, to the millisecond.")]
    public static string StampMilli => "Jan _2 15:04:05.000";

    [Constant("stamp-micro", Doc = "A layout for logs, to the microsecond.")]
    public static string StampMicro => "Jan _2 15:04:05.000000";

    [Constant("stamp-nano", Doc = "A layout for logs, to the nanosecond.")]
    public static string StampNano => "Jan _2 15:04:05.000000000";
}
