using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace JokerC.Runtime.Values;

/// <summary>The arithmetic of hash codes. They are the same in every run, so a program's output is too.</summary>
internal static class Hashing
{
    public const uint Golden = 0x9E3779B1;
    public const int OrderedSeed = 0x1B873593;
    public const int MapSeed = 0x2545F491;
    public const int SetSeed = 0x5BD1E995;

    private const ulong Golden64 = 0x9E3779B97F4A7C15;
    private const int CharsPerWord = 4;

    /// <summary>Small integers hash to themselves, which keeps a trie of them dense.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int OfInt(long value) => (int)value + ((int)(value >> 32) * unchecked((int)Golden));

    public static int OfText(ReadOnlySpan<char> text)
    {
        ulong hash = Golden64 + (ulong)text.Length;
        if (text.Length < CharsPerWord)
        {
            ulong word = 0;
            foreach (char c in text)
            {
                word = (word << 16) | c;
            }

            return (int)Mix((hash * Golden64) ^ word);
        }

        // The last word may overlap the one before it, which saves a loop over the odd characters.
        var bytes = MemoryMarshal.AsBytes(text);
        ulong last = MemoryMarshal.Read<ulong>(bytes[^sizeof(ulong)..]);
        for (hash *= Golden64; bytes.Length > sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            hash = Mix(hash ^ MemoryMarshal.Read<ulong>(bytes));
        }

        return (int)Mix(hash ^ last);
    }

    /// <summary>Folds the hash of the next item into that of an ordered collection.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Append(int hash, int item) => (int)BitOperations.RotateLeft((uint)(hash + item) * Golden, 15);

    /// <summary>Spreads every bit of a combined hash over all the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Finish(int hash) => (int)Mix((uint)hash);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong word)
    {
        // Two plain multiplications: a 128-bit one is done in software under Native AOT's default instruction set.
        word = (word ^ (word >> 32)) * Golden64;
        word = (word ^ (word >> 29)) * Golden64;
        return word ^ (word >> 32);
    }
}
