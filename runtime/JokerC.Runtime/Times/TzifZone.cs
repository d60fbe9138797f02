using System.Buffers.Binary;

namespace JokerC.Runtime.Times;

/// <summary>A zone from a TZif file (RFC 8536): a list of transitions, and a rule for the time after the last.</summary>
internal sealed class TzifZone(long[] transitions, byte[] offsetIndexes, ZoneOffset[] offsets, DaylightRule? future) : Zone
{
    private const int HeaderLength = 44;
    private const int TypeLength = 6;

    protected override ZoneOffset[] Offsets => offsets;

    /// <summary>Null for bytes that are not a whole TZif file.</summary>
    public static TzifZone? Parse(ReadOnlySpan<byte> file)
    {
        if (BlockLength(file, timeSize: 4) is not { } firstLength)
        {
            return null;
        }

        // From version 2 on, a second block repeats the first with 64-bit times.
        int timeSize = file[4] == 0 ? 4 : 8;
        ReadOnlySpan<byte> block = timeSize == 4 ? file : file[firstLength..];
        if (BlockLength(block, timeSize) is not { } length)
        {
            return null;
        }

        ReadOnlySpan<byte> rest = block[HeaderLength..];
        long[] transitions = new long[Count(block, 3)];
        for (int i = 0; i < transitions.Length; i++, rest = rest[timeSize..])
        {
            transitions[i] = timeSize == 4 ? BinaryPrimitives.ReadInt32BigEndian(rest) : BinaryPrimitives.ReadInt64BigEndian(rest);
        }

        byte[] indexes = rest[..transitions.Length].ToArray();
        rest = rest[indexes.Length..];
        var offsets = new ZoneOffset[Count(block, 4)];
        ReadOnlySpan<byte> names = rest.Slice(offsets.Length * TypeLength, (int)Count(block, 5));
        for (int i = 0; i < offsets.Length; i++, rest = rest[TypeLength..])
        {
            ReadOnlySpan<byte> name = names[Math.Min(rest[5], names.Length)..];
            offsets[i] = new ZoneOffset(Utf8.Decode(name[..Math.Max(name.IndexOf((byte)0), 0)]), BinaryPrimitives.ReadInt32BigEndian(rest));
        }

        return offsets.Length == 0 || Array.Exists(indexes, index => index >= offsets.Length)
            ? null
            : new TzifZone(transitions, indexes, offsets, DaylightRule.Parse(Utf8.Decode(block[length..]).Trim('\n')));
    }

    public override ZoneOffset At(long unixSeconds)
    {
        int found = transitions.AsSpan().BinarySearch(unixSeconds);
        int last = found >= 0 ? found : ~found - 1;
        return last == transitions.Length - 1 && future is not null ? future.At(unixSeconds) : offsets[last < 0 ? 0 : offsetIndexes[last]];
    }

    /// <summary>The header's counts: UTC flags, standard flags, leap seconds, transitions, types and name bytes.</summary>
    private static long Count(ReadOnlySpan<byte> block, int which) => BinaryPrimitives.ReadUInt32BigEndian(block[(20 + (4 * which))..]);

    private static int? BlockLength(ReadOnlySpan<byte> block, int timeSize)
    {
        if (block.Length < HeaderLength || !block.StartsWith("TZif"u8))
        {
            return null;
        }

        long length = HeaderLength + Count(block, 0) + Count(block, 1) + (Count(block, 2) * (timeSize + 4))
            + (Count(block, 3) * (timeSize + 1)) + (Count(block, 4) * TypeLength) + Count(block, 5);
        return length <= block.Length ? (int)length : null;
    }
}
