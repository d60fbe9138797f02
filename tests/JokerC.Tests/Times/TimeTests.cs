using CsCheck;
using JokerC.Runtime.Times;
using JokerC.Stdlib.Times;
using JokerC.Tests.Support;

namespace JokerC.Tests.Times;

public class TimeTests
{
    private static readonly Gen<long> Seconds = Gen.Long[DateTimeOffset.MinValue.ToUnixTimeSeconds() + 100_000, DateTimeOffset.MaxValue.ToUnixTimeSeconds() - 100_000];

    [Fact]
    public void The_calendar_agrees_with_the_base_library() => Seconds.ForAll(seconds =>
    {
        var expected = DateTimeOffset.FromUnixTimeSeconds(seconds);
        var civil = CivilTime.FromSeconds(seconds);
        Assert.Equal(new CivilTime(expected.Year, expected.Month, expected.Day, expected.Hour, expected.Minute, expected.Second), civil);
        Assert.Equal((expected.DayOfYear, (int)expected.DayOfWeek, seconds), (civil.DayOfYear, civil.Weekday, civil.ToSeconds()));
    });

    [SkippableTheory]
    [InlineData("Europe/Berlin")]
    [InlineData("America/St_Johns")]
    [InlineData("Australia/Lord_Howe")]
    [InlineData("Asia/Tokyo")]
    public void Zone_offsets_agree_with_the_base_library(string name)
    {
        Skip.IfNot(File.Exists("/usr/share/zoneinfo/" + name), "There is no zone database.");
        var expected = TimeZoneInfo.FindSystemTimeZoneById(name);
        Gen.Long[400_000_000, 4_000_000_000].ForAll(
            seconds => Assert.Equal(expected.GetUtcOffset(DateTimeOffset.FromUnixTimeSeconds(seconds)).TotalSeconds, Zones.Named(name).At(seconds).Offset));
    }

    [Theory]
    [InlineData("2006-01-02T15:04:05.999999999Z07:00")]
    [InlineData("Monday, January _2 2006 3:4:5,000000000 pm -07:00:00")]
    [InlineData("2006 __2 150405.999999999 Z0700")]
    public void A_formatted_time_parses_back(string layout) => Gen.Select(Seconds, Gen.Int[0, 999_999_999], Gen.Int[-48, 56]).ForAll(sample =>
    {
        var time = Time.FromUnix(sample.Item1, sample.Item2, sample.Item3 * 900);
        Assert.Equal(time, TimeFunctions.Parse(layout, TimeFunctions.Format(time, layout)));
    });

    [Fact]
    public void A_formatted_duration_parses_back() => Gen.OneOf(Gen.Long, Gen.Long[-5_000_000, 5_000_000], Gen.Const(long.MinValue))
        .ForAll(duration => Assert.Equal(duration, Durations.Parse(Durations.Format(duration))));

    [Theory]
    [InlineData("../zoneinfo/UTC")]
    [InlineData("/usr/share/zoneinfo/UTC")]
    [InlineData("Europe")]
    [InlineData("zone.tab")]
    public void Only_zones_of_the_database_are_found(string name) => Assert.Throws<JokerException>(() => Zones.Named(name));
}
