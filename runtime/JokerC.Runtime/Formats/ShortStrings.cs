using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace JokerC.Runtime.Formats;

/// <summary>Decodes fields, sharing one string among the short ones that keep coming back, such as a status or a country.</summary>
internal static class ShortStrings
{
    /// <summary>The longest string cached, and how many bytes an array must have from the start of any field.</summary>
    public const int Reach = 16;

    private const int SlotBits = 10;
    private const uint ConflictsPerEviction = 64;

    // Nearly every unique string writes to the table, so threads that shared one would fight over its cache lines.
    [ThreadStatic]
    private static Slot[]? _slots;

    /// <summary>Ones in the first count bytes, for a count up to 16.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Prefix(int count) => Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)count)).AsByte();

    public static string Decode(byte[] bytes, int start, int length)
    {
        if (length > Reach)
        {
            return Utf8.Decode(bytes.AsSpan(start, length));
        }

        var key = Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(bytes.AsSpan(start, Reach))) & Prefix(length);
        ulong hash = (key.AsUInt64()[0] + (key.AsUInt64()[1] * 0xC2B2AE3D27D4EB4F)) * 0x9E3779B97F4A7C15;
        ref Slot slot = ref (_slots ??= new Slot[1 << SlotBits])[(int)(hash >> (64 - SlotBits))];
        return slot.Key == key && slot.Length == length && slot.Text is { } known
            ? known
            : slot.Meet(key, (uint)(hash >> 22), length, DecodeNew(bytes, start, length, key));
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string DecodeNew(byte[] bytes, int start, int length, Vector128<byte> key)
    {
        if (key.ExtractMostSignificantBits() != 0)
        {
            return Utf8.Decode(bytes.AsSpan(start, length));
        }

        Unsafe.SkipInit(out WideChars wide);
        (wide.Low, wide.High) = Vector128.Widen(key);
        return new string(MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<WideChars, char>(ref wide), length));
    }

    private struct WideChars
    {
        public Vector128<ushort> Low;
        public Vector128<ushort> High;
    }

    /// <summary>All in one place, so that a look costs one cache miss at most.</summary>
    private struct Slot
    {
        public Vector128<byte> Key;
        public string? Text;
        public byte Length;
        private byte _conflicts;
        private uint _lastFingerprint;

        /// <summary>Keeps only a string that is met twice in a row, so unique values evict nothing.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public string Meet(Vector128<byte> key, uint fingerprint, int length, string text)
        {
            // Each string that is kept is work for the collector, so one seldom takes another's place.
            if (_lastFingerprint == fingerprint && (Text is null || ++_conflicts % ConflictsPerEviction == 0))
            {
                (Key, Text, Length) = (key, text, (byte)length);
            }

            _lastFingerprint = fingerprint;
            return text;
        }
    }
}
