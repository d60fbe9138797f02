namespace JokerC.Runtime.Collections;

/// <summary>A key with its value and its hash. The stored hash saves reading most keys that do not match.</summary>
internal struct Entry(object? key, object? value, int hash)
{
    public readonly object? Key = key;
    public readonly int Hash = hash;
    public object? Value = value;

    /// <summary>The next entry of the same bucket in an <see cref="EntryTable"/>, plus one. It fills what would be padding.</summary>
    public int Next;

    public readonly bool Matches(object? key, int hash) => Hash == hash && Equality.Equal(Key, key);
}
