using System.Runtime.CompilerServices;
using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Json;

/// <summary>One top-level value that has been checked but not decoded. It owns its bytes; the children of a container lie side by side in its tokens.</summary>
internal readonly struct JsonRecord(byte[] text, JsonToken[] tokens, Shape[] shapes)
{
    /// <summary>Whether NaN or an infinity is anywhere in it. The scanner then adds one more such token at the end.</summary>
    public bool HasNonFinite => tokens is [.., { Kind: JsonKind.NonFinite }];

    public JsonToken TokenAt(int index) => tokens[index];

    public Shape ShapeOf(JsonToken token) => shapes[token.Length];

    public ReadOnlySpan<byte> TextOf(JsonToken token) => text.AsSpan(token.Start, token.Length);

    /// <summary>A token's text and all after it, which is at least one vector more.</summary>
    public ReadOnlySpan<byte> TextFrom(JsonToken token) => text.AsSpan(token.Start);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public object? Decode(JsonToken token) => token.Kind switch
    {
        JsonKind.PlainString => ShortStrings.Decode(text, token.Start, token.Length),
        JsonKind.SmallInteger => JsonNumbers.ParseSmallInteger(TextOf(token)),
        JsonKind.Object when ShapeOf(token).Keys.Length <= Shape.MaxKeys => new JsonObject(ShapeOf(token), this, token.Start),
        _ => DecodeOther(token),
    };

    private object? DecodeOther(JsonToken token) => token.Kind switch
    {
        JsonKind.Null => null,
        JsonKind.True => Boxes.True,
        JsonKind.False => Boxes.False,
        JsonKind.EscapedString => JsonStrings.Unescape(TextOf(token)),
        JsonKind.Real => JsonNumbers.DecodeReal(TextOf(token)),
        JsonKind.Double or JsonKind.NonFinite => Boxes.Of(JsonNumbers.ParseDouble(TextOf(token))),
        JsonKind.Decimal => JsonNumbers.DecodeDecimal(TextOf(token)),
        JsonKind.LargeInteger => JsonNumbers.DecodeLargeInteger(TextOf(token)),
        JsonKind.EmptyObject => Map.Empty,
        JsonKind.Array => DecodeArray(token),
        _ => DecodeLargeObject(token),
    };

    private Vector DecodeArray(JsonToken token)
    {
        StackGuard.Check();
        object?[] items = new object?[token.Length];
        for (int i = 0; i < items.Length; i++)
        {
            items[i] = Decode(tokens[token.Start + i]);
        }

        return Vector.Of(items);
    }

    // So many keys make a dictionary, which must be cheap to change.
    private Map DecodeLargeObject(JsonToken token)
    {
        StackGuard.Check();
        object?[] keys = ShapeOf(token).Keys;
        var builder = new MapBuilder();
        for (int i = 0; i < keys.Length; i++)
        {
            builder.Set(keys[i], Decode(tokens[token.Start + i]));
        }

        return builder.Build();
    }
}
