using JokerC.Runtime.Times;

namespace JokerC.Stdlib.Times;

/// <summary>Making, moving, reading and writing times.</summary>
[Library("joker.time", Doc = "Times, zones and durations. A duration is a number of nanoseconds. A layout shows how to write the time Mon Jan 2 15:04:05 -0700 MST 2006.")]
internal static class TimeFunctions
{
    [Varies]
    [Function("now", Doc = "The current time, in the local zone.")]
    public static Time Now() => Time.Now;

    [Varies]
    [Function("from-unix", Doc = "The time sec seconds and nsec nanoseconds after the start of 1970 UTC, in the local zone.")]
    [Is(Facts.Pure)]
    public static Time FromUnix(object? sec, object? nsec) => Time.FromUnix(Numbers.ToInt(sec), Numbers.ToInt(nsec));

    [Function("unix", Doc = "The whole seconds from the start of 1970 UTC to t.")]
    [Is(Facts.Pure)]
    public static long Unix(Time t) => t.UnixSeconds;

    [Function("add", Doc = "The time that comes the duration d after t.")]
    [Is(Facts.Pure)]
    public static Time Add(Time t, object? d) => t.Add(Numbers.ToInt(d));

    [Function("add-date", Doc = "t moved by years, months and days on its zone's calendar. A day past the end of a month runs into the next.")]
    [Is(Facts.Pure)]
    public static Time AddDate(Time t, long years, long months, long days)
    {
        CivilTime civil = t.Civil;
        return Time.FromCivil(civil with { Year = civil.Year + years, Month = civil.Month + months, Day = civil.Day + days }, t.Nanoseconds, t.Zone);
    }

    [Function("sub", Doc = "The duration from u to t. It stops at the limits of an Int, about 292 years.")]
    [Is(Facts.Pure)]
    public static long Subtract(Time t, Time u) => t.Subtract(u);

    [Varies]
    [Function("since", Doc = "The duration from t to now.")]
    public static long Since(Time t) => Time.Now.Subtract(t);

    [Varies]
    [Function("until", Doc = "The duration from now to t.")]
    public static long Until(Time t) => t.Subtract(Time.Now);

    [Function("day-of-year", Doc = "The day of the year of t in its zone, from 1 to 366.")]
    [Is(Facts.Pure)]
    public static long DayOfYear(Time t) => t.Civil.DayOfYear;

    [Varies]
    [Function("in-timezone", Doc = "The same instant as t in the zone tz: a name such as \"Europe/Berlin\", \"UTC\" or \"Local\".")]
    [Is(Facts.Pure)]
    public static Time InZone(Time t, string tz) => t.In(Zones.Named(tz));

    [Function("format", Doc = "t written in layout.")]
    [Is(Facts.Pure)]
    public static string Format(Time t, string layout) => TimeFormatter.Format(t, layout);

    [Varies]
    [Function("parse", Doc = "The time that value spells in layout; in UTC unless it gives a zone.")]
    [Is(Facts.Pure)]
    public static Time Parse(string layout, string value) => TimeParser.Parse(layout, value, Zone.Utc, Zones.Local);

    [Varies]
    [Function("parse-in-timezone", Doc = "Like parse, but a value that gives no zone is in the zone named tz.")]
    [Is(Facts.Pure)]
    public static Time ParseInZone(string layout, string value, string tz)
    {
        Zone zone = Zones.Named(tz);
        return TimeParser.Parse(layout, value, zone, zone);
    }
}
