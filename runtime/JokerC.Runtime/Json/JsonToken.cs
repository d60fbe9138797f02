using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Json;

/// <summary>What a <see cref="JsonToken"/> stands for. Those from Real on are costly to decode, or have an identity.</summary>
internal enum JsonKind
{
    Null,
    True,
    False,

    /// <summary>At most 15 digits, which a double holds exactly too.</summary>
    SmallInteger,

    /// <summary>Valid UTF-8 with no escape.</summary>
    PlainString,

    /// <summary>A string with an escape or an invalid byte.</summary>
    EscapedString,

    /// <summary>A number to be read through a double, which gives an Int if it is whole.</summary>
    Real,

    /// <summary>A number that stays a Double.</summary>
    Double,

    /// <summary>NaN, Infinity or -Infinity.</summary>
    NonFinite,
    Decimal,
    LargeInteger,
    EmptyObject,
    Array,
    Object,
}

/// <summary>Where one checked value lies in its record, in eight bytes.</summary>
internal readonly struct JsonToken
{
    private const int KindBits = 4;
    private const int FieldBits = 30;

    private readonly ulong _bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public JsonToken(JsonKind kind, long start, long length) =>
        _bits = (uint)kind | ((ulong)start << KindBits) | ((ulong)length << (KindBits + FieldBits));

    public JsonKind Kind => (JsonKind)(_bits & ((1 << KindBits) - 1));

    /// <summary>The offset of a scalar's text, inside any quotes. For an array or object, the index of its first child's token.</summary>
    public int Start => (int)(_bits >> KindBits) & ((1 << FieldBits) - 1);

    /// <summary>The length of a scalar's text, the count of an array, or the index of an object's shape.</summary>
    public int Length => (int)(_bits >> (KindBits + FieldBits));
}
