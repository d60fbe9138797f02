using System.Numerics;
using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Collections;

/// <summary>The keys, in order, that many maps share, so that each of them stores only its values.</summary>
internal sealed class Shape
{
    /// <summary>The most keys worth a shape: every change to a shaped map copies all its values.</summary>
    public const int MaxKeys = 256;

    // A map that grows one name at a time may be a dictionary and not a record, so it becomes a hash table sooner.
    private const int MaxGrownKeys = 32;
    private const int MaxTransitionsPerShape = 16;
    private const int MaxScannedKeys = 8;

    // Cached shapes live as long as the process, so programs that use data as keys must not cache without end.
    private static int _transitionBudget = 4096;

    private readonly object?[] _keys;
    private readonly bool _onlyNames;
    private readonly int _growthLimit;
    private Shape[] _extensions = [];
    private Shape?[]? _reductions;
    private int[]? _index;
    private bool _isShared;

    /// <summary>A shape of distinct keys, which the caller must not change afterwards.</summary>
    public Shape(object?[] keys)
        : this(keys, AreNames(keys), keys.Length > Map.OrderedLimit ? MaxKeys : MaxGrownKeys)
    {
        _isShared = true;
    }

    private Shape(object?[] keys, bool onlyNames, int growthLimit)
    {
        _keys = keys;
        _onlyNames = onlyNames;
        _growthLimit = growthLimit;
    }

    public static Shape Empty { get; } = new([]);

    public object?[] Keys => _keys;

    /// <summary>What the JSON writer has worked out about these keys.</summary>
    public object? WriterCache { get; set; }

    /// <summary>The slot of a keyword, or -1. The slot it was last found in is tried first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(Keyword key) => key.SlotHint is var hint && HasAt(hint, key) ? hint : Scan(key);

    /// <summary>Whether a keyword is in a slot, which need not exist.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasAt(int slot, Keyword key) =>
        _keys is var known && (uint)slot < (uint)known.Length && ReferenceEquals(known[slot], key);

    /// <summary>The slot of a key, or -1.</summary>
    public int IndexOf(object? key)
    {
        if (key is Keyword keyword)
        {
            return IndexOf(keyword);
        }

        return _keys.Length <= MaxScannedKeys ? Equality.IndexOf(_keys, key) : Probe(key);
    }

    /// <summary>The slot of a key, or -1.</summary>
    public int IndexOf(Tagged key)
    {
        if (!key.IsInt || _keys.Length > MaxScannedKeys)
        {
            return IndexOf(key.Box());
        }

        return Equality.IndexOf(_keys, key.Bits);
    }

    /// <summary>Whether a map of this shape should stay shaped when it gains a key.</summary>
    public bool CanGrow(object? key) =>
        _keys.Length < Map.OrderedLimit || (_keys.Length < _growthLimit && _onlyNames && IsName(key));

    /// <summary>This shape followed by a key that it lacks.</summary>
    public Shape With(object? key)
    {
        if (!IsName(key))
        {
            return new Shape(Arrays.Append(_keys, key), onlyNames: false, _growthLimit);
        }

        var known = _extensions;
        foreach (var extension in known)
        {
            if (Equality.Equal(extension._keys[^1], key))
            {
                return extension;
            }
        }

        var shape = new Shape(Arrays.Append(_keys, key), _onlyNames, _growthLimit);
        if (known.Length < MaxTransitionsPerShape && TryShare(shape))
        {
            // A race may lose one cached transition, which costs only a later allocation.
            Volatile.Write(ref _extensions, Arrays.Append(known, shape));
        }

        return shape;
    }

    /// <summary>This shape without the key in a slot.</summary>
    public Shape Without(int slot)
    {
        if (_reductions?[slot] is { } known)
        {
            return known;
        }

        var shape = new Shape(Arrays.Remove(_keys, slot), _onlyNames, _growthLimit);
        if (_onlyNames && TryShare(shape))
        {
            (_reductions ??= new Shape?[_keys.Length])[slot] = shape;
        }

        return shape;
    }

    private static bool IsName(object? key) => key is Keyword or string;

    private static bool AreNames(object?[] keys)
    {
        foreach (var key in keys)
        {
            if (!IsName(key))
            {
                return false;
            }
        }

        return true;
    }

    private bool TryShare(Shape successor) =>
        successor._isShared = _isShared && _transitionBudget > 0 && Interlocked.Decrement(ref _transitionBudget) >= 0;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Scan(Keyword key)
    {
        var known = _keys;
        if (known.Length > MaxGrownKeys)
        {
            int slot = Probe(key);
            return slot < 0 ? slot : key.SlotHint = slot;
        }

        for (int i = 0; i < known.Length; i++)
        {
            if (ReferenceEquals(known[i], key))
            {
                return key.SlotHint = i;
            }
        }

        return -1;
    }

    private int Probe(object? key)
    {
        var table = _index ?? BuildIndex();
        int mask = table.Length - 1;
        for (int i = Hashing.Finish(Equality.Hash(key)) & mask; ; i = (i + 1) & mask)
        {
            int slot = table[i] - 1;
            if (slot < 0 || Equality.Equal(_keys[slot], key))
            {
                return slot;
            }
        }
    }

    // Open addressing; a cell holds a slot plus one, or zero when it is free.
    private int[] BuildIndex()
    {
        var table = new int[BitOperations.RoundUpToPowerOf2((uint)_keys.Length * 3)];
        int mask = table.Length - 1;
        for (int slot = 0; slot < _keys.Length; slot++)
        {
            int i = Hashing.Finish(Equality.Hash(_keys[slot])) & mask;
            while (table[i] != 0)
            {
                i = (i + 1) & mask;
            }

            table[i] = slot + 1;
        }

        Volatile.Write(ref _index, table);
        return table;
    }
}
