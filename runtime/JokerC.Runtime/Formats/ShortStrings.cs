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
    private static Table? _table;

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
        Table table = _table ??= new Table();
        if (table.Fingerprints[slot] != fingerprint)
        {
            table.Fingerprints[slot] = fingerprint;
            return DecodeNew(bytes, start, length, key);
        }

        return table.Entries[slot] is { } entry && entry.Key == key && entry.Length == length
            ? entry.Text
            : table.Remember(slot, key, length, DecodeNew(bytes, start, length, key));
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

    private sealed class Table
    {
        private uint _conflicts;

        public Entry?[] Entries { get; } = new Entry?[1 << SlotBits];

        /// <summary>The last string met in each slot. Only one met twice in a row gets an entry, so unique values evict nothing.</summary>
        public uint[] Fingerprints { get; } = new uint[1 << SlotBits];

        [MethodImpl(MethodImplOptions.NoInlining)]
        public string Remember(int slot, Vector128<byte> key, int length, string text)
        {
            // Each new entry is work for the collector, so one string seldom takes another's place.
            if (Entries[slot] is null || ++_conflicts % ConflictsPerEviction == 0)
            {
                Entries[slot] = new Entry(key, length, text);
            }

            return text;
        }
    }

    private sealed class Entry(Vector128<byte> key, int length, string text)
    {
        public Vector128<byte> Key => key;

        public int Length => length;

        public string Text => text;
    }
}
