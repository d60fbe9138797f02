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

    private static readonly Entry?[] Entries = new Entry?[1 << SlotBits];

    // The last string met in each slot. Only one met twice in a row touches the entries, so unique values cost little and evict nothing.
    private static readonly uint[] Fingerprints = new uint[1 << SlotBits];

    private static uint _conflicts;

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
        int slot = (int)(hash >> (64 - SlotBits));
        uint fingerprint = (uint)(hash >> 22);
        if (Fingerprints[slot] != fingerprint)
        {
            Fingerprints[slot] = fingerprint;
            return DecodeNew(bytes, start, length, key);
        }

        return Entries[slot] is { } entry && entry.Key == key && entry.Length == length ? entry.Text : Remember(slot, bytes, start, length, key);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string Remember(int slot, byte[] bytes, int start, int length, Vector128<byte> key)
    {
        // Each new entry is work for the collector, so one string seldom takes another's place.
        string text = DecodeNew(bytes, start, length, key);
        if (Entries[slot] is null || ++_conflicts % ConflictsPerEviction == 0)
        {
            Entries[slot] = new Entry(key, length, text);
        }

        return text;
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

    /// <summary>Immutable, so that threads can share the table without a lock.</summary>
    private sealed class Entry(Vector128<byte> key, int length, string text)
    {
        public Vector128<byte> Key => key;

        public int Length => length;

        public string Text => text;
    }
}
