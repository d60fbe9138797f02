using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Collections;

/// <summary>A key with its value and its hash. The stored hash saves reading most keys that do not match.</summary>
internal struct Entry(Tagged key, Tagged value, int hash)
{
    /// <summary>The value of a key that has been removed.</summary>
    public static readonly object Removed = new();

    public readonly int Hash = hash;

    /// <summary>In an <see cref="EntryTable"/>, the next entry of the same bucket, plus one.</summary>
    public int Next;

    public Tagged Value = value;

    // An Int of up to 32 bits is its own hash, so the tag alone stands for it.
    private readonly object? _key = IsOwnHash(key) ? Tagged.IntTag : key.Box();

    public readonly object? Key => ReferenceEquals(_key, Tagged.IntTag) ? Boxes.OfSmall((uint)Hash) : _key;

    public readonly Tagged TaggedKey => ReferenceEquals(_key, Tagged.IntTag) ? Tagged.Of((long)(uint)Hash) : Tagged.Of(_key);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsRemoved(Tagged value) => ReferenceEquals(value.Reference, Removed);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Matches(Tagged key, int hash) => Hash == hash && HasKey(key);

    /// <summary>Whether the key is this entry's, found with no hashing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool HasKey(Tagged key) =>
        ReferenceEquals(_key, key.Reference) ? !key.IsInt || key.Bits == (uint)Hash : HasEqualKey(key);

    private static bool IsOwnHash(Tagged key) => key.IsInt && (ulong)key.Bits <= uint.MaxValue;

    private readonly bool HasEqualKey(Tagged key) => key.Reference switch
    {
        string text => _key is string own && own == text,
        IntPair pair when _key is IntPair own => own.First == pair.First && own.Second == pair.Second,
        _ => Equality.Equal(TaggedKey, key),
    };
}
