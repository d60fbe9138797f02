using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Times;

/// <summary>A date in the proleptic Gregorian calendar and a time of day. Parts outside their range carry into the next larger.</summary>
internal readonly record struct CivilTime(long Year, long Month, long Day, int Hour = 0, int Minute = 0, int Second = 0)
{
    public const int SecondsPerDay = 86400;

    // Counting years from March puts the leap day last, and the calendar repeats after an era of 400 years.
    private const int DaysPerEra = 146097;
    private const int DaysFromYearZeroToEpoch = 719468;

    public int DayOfYear => (int)(EpochDay - new CivilTime(Year, 1, 0).EpochDay);

    /// <summary>0 is Sunday.</summary>
    public int Weekday => (int)FloorRemainder(EpochDay + 4, 7);

    public int DaysInMonth => (int)(new CivilTime(Year, Month + 1, 1).EpochDay - new CivilTime(Year, Month, 1).EpochDay);

    private long EpochDay
    {
        get
        {
            long year = Year + FloorDivide(Month - 3, 12);
            long monthsFromMarch = FloorRemainder(Month - 3, 12);
            long leapDays = FloorDivide(year, 4) - FloorDivide(year, 100) + FloorDivide(year, 400);
            return (year * 365) + leapDays + (((153 * monthsFromMarch) + 2) / 5) + Day - 1 - DaysFromYearZeroToEpoch;
        }
    }

    /// <summary>From seconds since 1970 on the same clock.</summary>
    public static CivilTime FromSeconds(long seconds)
    {
        long days = FloorDivide(seconds, SecondsPerDay) + DaysFromYearZeroToEpoch;
        uint dayOfEra = (uint)FloorRemainder(days, DaysPerEra);
        uint yearOfEra = (dayOfEra - (dayOfEra / 1460) + (dayOfEra / 36524) - (dayOfEra / (DaysPerEra - 1))) / 365;
        uint daysFromMarch = dayOfEra - ((365 * yearOfEra) + (yearOfEra / 4) - (yearOfEra / 100));
        uint monthsFromMarch = ((5 * daysFromMarch) + 2) / 153;
        int second = (int)FloorRemainder(seconds, SecondsPerDay);
        return new CivilTime(
            (FloorDivide(days, DaysPerEra) * 400) + yearOfEra + (monthsFromMarch / 10),
            ((monthsFromMarch + 2) % 12) + 1,
            daysFromMarch - (((153 * monthsFromMarch) + 2) / 5) + 1,
            second / 3600,
            second / 60 % 60,
            second % 60);
    }

    // These two are inlined so that a constant divisor becomes a multiplication.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long FloorDivide(long dividend, long positiveDivisor) =>
        dividend >= 0 ? dividend / positiveDivisor : ~(~dividend / positiveDivisor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long FloorRemainder(long dividend, long positiveDivisor) =>
        dividend - (FloorDivide(dividend, positiveDivisor) * positiveDivisor);

    public long ToSeconds() => (EpochDay * SecondsPerDay) + (Hour * 3600) + (Minute * 60) + Second;
}
