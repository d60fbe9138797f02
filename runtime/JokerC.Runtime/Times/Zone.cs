namespace JokerC.Runtime.Times;

/// <summary>An abbreviation, such as CEST, and its seconds east of UTC.</summary>
internal sealed record ZoneOffset(string Name, int Offset);

/// <summary>The history of a place's offset from UTC.</summary>
internal abstract class Zone
{
    public static Zone Utc { get; } = Fixed("UTC", 0);

    /// <summary>Every offset that the zone has used.</summary>
    protected abstract ZoneOffset[] Offsets { get; }

    public static Zone Fixed(string name, int offsetSeconds) => new FixedZone(new ZoneOffset(name, offsetSeconds));

    public abstract ZoneOffset At(long unixSeconds);

    /// <summary>What an abbreviation means here, preferring its meaning when the clocks showed that time.</summary>
    public ZoneOffset? Named(string name, long shownSeconds)
    {
        ZoneOffset? first = null;
        foreach (ZoneOffset candidate in Offsets)
        {
            if (candidate.Name != name)
            {
                continue;
            }

            if (At(shownSeconds - candidate.Offset) is var current && current.Name == name)
            {
                return current;
            }

            first ??= candidate;
        }

        return first;
    }

    private sealed class FixedZone(ZoneOffset offset) : Zone
    {
        protected override ZoneOffset[] Offsets => [offset];

        public override ZoneOffset At(long unixSeconds) => offset;
    }
}
