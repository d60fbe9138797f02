using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Json;

/// <summary>
/// One key of an object, after the keys before it. Records in a stream mostly repeat their keys, so a node remembers
/// what followed it last time, and the scanner need only compare bytes to confirm that.
/// </summary>
internal sealed unsafe class KeyNode
{
    private readonly object? _key;
    private readonly Vector128<byte> _head;
    private readonly Vector128<byte> _headMask;
    private Shape? _shape;

    /// <summary>A node for key. It can be matched only if it is given its literal: the key's text with its quotes.</summary>
    public KeyNode(KeyNode? previous, object? key, ReadOnlySpan<byte> literal)
    {
        Previous = previous;
        Count = (previous?.Count ?? 0) + 1;
        Literal = literal.ToArray();
        _key = key;

        Span<byte> head = stackalloc byte[Vector128<byte>.Count];
        literal = literal[..Math.Min(literal.Length, head.Length)];
        literal.CopyTo(head);
        _head = Vector128.Create<byte>(head);
        _headMask = ShortStrings.Prefix(literal.Length);
    }

    public KeyNode? Previous { get; }

    /// <summary>How many keys the object has up to and with this one.</summary>
    public int Count { get; }

    public byte[] Literal { get; }

    public bool IsCached => Literal.Length > 0;

    /// <summary>Spreads the nodes that follow this one over the table.</summary>
    public int Hash { get; init; }

    /// <summary>The key that last came next.</summary>
    public KeyNode? Next { get; set; }

    /// <summary>The first key of the object that was last found in this key's value.</summary>
    public KeyNode? Nested { get; set; }

    /// <summary>The shape of an object that ends here.</summary>
    public Shape Shape => _shape ?? BuildShape();

    /// <summary>Set with <see cref="Shape"/> if a key is repeated: the slot of each member.</summary>
    public int[]? Slots { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(byte* text) => (Vector128.Load(text) & _headMask) == _head
        && (Literal.Length <= Vector128<byte>.Count || new ReadOnlySpan<byte>(text, Literal.Length).SequenceEqual(Literal));

    private Shape BuildShape()
    {
        object?[] keys = new object?[Count];
        for (KeyNode? node = this; node is not null; node = node.Previous)
        {
            keys[node.Count - 1] = node._key;
        }

        var distinct = new MapBuilder();
        int[] slots = new int[Count];
        for (int i = 0; i < keys.Length; i++)
        {
            slots[i] = distinct.Intern(keys[i]);
            keys[slots[i]] = keys[i];
        }

        Slots = distinct.Count < Count ? slots : null;
        return _shape = new Shape(Slots is null ? keys : keys[..distinct.Count]);
    }
}
