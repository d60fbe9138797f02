using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace JokerC.Runtime.Formats;

/// <summary>Classifies a block of bytes at once, giving one bit for each. The scanners are compiled once for each width in use.</summary>
internal unsafe interface ILanes
{
    static abstract int Width { get; }

    /// <summary>Quotes, backslashes, control characters and bytes outside ASCII.</summary>
    static abstract ulong JsonStringStops(byte* block);

    /// <summary>Quotes, CR, LF and the delimiter.</summary>
    static abstract ulong CsvStops(byte* block, byte delimiter);
}

/// <summary>One byte at a time: for processors with no vectors, and the reference for the other widths.</summary>
internal readonly unsafe struct PlainLanes : ILanes
{
    public static int Width => 1;

    public static ulong JsonStringStops(byte* block) => *block is (byte)'"' or (byte)'\\' or < 0x20 or >= 0x80 ? 1UL : 0;

    public static ulong CsvStops(byte* block, byte delimiter) => *block is (byte)'"' or (byte)'\r' or (byte)'\n' || *block == delimiter ? 1UL : 0;
}

/// <summary>16 bytes at a time.</summary>
internal readonly unsafe struct Lanes128 : ILanes
{
    public static int Width => Vector128<byte>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong JsonStringStops(byte* block)
    {
        // As signed numbers, bytes outside ASCII are below the space too.
        var bytes = Vector128.Load((sbyte*)block);
        return (Vector128.LessThan(bytes, Vector128.Create((sbyte)' '))
            | Vector128.Equals(bytes, Vector128.Create((sbyte)'"'))
            | Vector128.Equals(bytes, Vector128.Create((sbyte)'\\'))).ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong CsvStops(byte* block, byte delimiter)
    {
        var bytes = Vector128.Load(block);
        return (Vector128.Equals(bytes, Vector128.Create(delimiter))
            | Vector128.Equals(bytes, Vector128.Create((byte)'"'))
            | Vector128.Equals(bytes, Vector128.Create((byte)'\r'))
            | Vector128.Equals(bytes, Vector128.Create((byte)'\n'))).ExtractMostSignificantBits();
    }
}

/// <summary>32 bytes at a time.</summary>
internal readonly unsafe struct Lanes256 : ILanes
{
    public static int Width => Vector256<byte>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong JsonStringStops(byte* block)
    {
        var bytes = Vector256.Load((sbyte*)block);
        return (Vector256.LessThan(bytes, Vector256.Create((sbyte)' '))
            | Vector256.Equals(bytes, Vector256.Create((sbyte)'"'))
            | Vector256.Equals(bytes, Vector256.Create((sbyte)'\\'))).ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong CsvStops(byte* block, byte delimiter)
    {
        var bytes = Vector256.Load(block);
        return (Vector256.Equals(bytes, Vector256.Create(delimiter))
            | Vector256.Equals(bytes, Vector256.Create((byte)'"'))
            | Vector256.Equals(bytes, Vector256.Create((byte)'\r'))
            | Vector256.Equals(bytes, Vector256.Create((byte)'\n'))).ExtractMostSignificantBits();
    }
}

/// <summary>Two blocks in one mask, so that a loop over its bits ends, and is mispredicted, half as often.</summary>
internal readonly unsafe struct DoubleLanes<THalf> : ILanes
    where THalf : struct, ILanes
{
    public static int Width => 2 * THalf.Width;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong JsonStringStops(byte* block) => THalf.JsonStringStops(block) | (THalf.JsonStringStops(block + THalf.Width) << THalf.Width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong CsvStops(byte* block, byte delimiter) =>
        THalf.CsvStops(block, delimiter) | (THalf.CsvStops(block + THalf.Width, delimiter) << THalf.Width);
}
