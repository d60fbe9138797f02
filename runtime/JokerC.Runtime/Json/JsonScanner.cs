using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Json;

/// <summary>
/// Checks every byte of one JSON value and notes where its parts are, decoding none of them. It needs no bounds checks,
/// because the zero byte after the input is valid nowhere. Each step gives the position after what it took, or null for a fault.
/// </summary>
internal abstract unsafe partial class JsonScanner(bool keywords)
{
    private const int InitialCapacity = 64;
    private const int LargestKeptCapacity = 1 << 16;
    private const int UncheckedDepth = 32;

    private readonly KeyCache _keys = new(keywords);
    private JsonReadOptions _options = JsonReadOptions.Default;

    // The children of containers that are still open, and of those that have closed.
    private JsonToken[] _open = new JsonToken[InitialCapacity];
    private int _openCount;
    private JsonToken[] _closed = new JsonToken[InitialCapacity];
    private int _closedCount;

    // Records with the same shapes in the same order share one array of them.
    private Shape[] _shapes = new Shape[InitialCapacity];
    private int _shapeCount;
    private Shape[] _sharedShapes = [];

    private byte* _start;
    private byte* _end;
    private bool _isFinal;
    private bool _hasNonFinite;
    private JsonKind _fractionKind = JsonKind.Real;

    /// <summary>Where the last scan failed, from the start of the value.</summary>
    public int FaultIndex { get; private set; }

    /// <summary>Why: what was expected there, or with <see cref="FaultIsWhole"/> the whole reason.</summary>
    public string Fault { get; private set; } = "";

    public bool FaultIsWhole { get; private set; }

    /// <summary>The start of the first string of the last scan that is not UTF-8, or -1.</summary>
    public int InvalidStringIndex { get; private set; }

    /// <summary>The keys of the last scan's value, if that is an object that is small enough to keep a shape.</summary>
    public Shape? TopShape =>
        _open[0] is { Kind: JsonKind.Object } top && _shapes[top.Length] is { Keys.Length: <= Shape.MaxKeys } shape ? shape : null;

    // Most strings are short, so wider vectors gain nothing here.
    public static JsonScanner Create(bool keywords) => Vector128.IsHardwareAccelerated ? Create<DoubleLanes<Lanes128>>(keywords) : Create<PlainLanes>(keywords);

    public static JsonScanner Create<TLanes>(bool keywords)
        where TLanes : struct, ILanes => new Specialized<TLanes>(keywords);

    /// <summary>Scans the value that the unread bytes start with, and gives its length, or -1 for a fault.</summary>
    /// <param name="input">Its bytes are not consumed.</param>
    /// <param name="options">The limits, and how to treat numbers and surrogates.</param>
    /// <param name="depth">How many containers lie around the value.</param>
    /// <param name="isFinal">Whether the input has ended, so that a number at its end is whole.</param>
    public int Scan(InputReader input, JsonReadOptions options, int depth, bool isFinal)
    {
        if (!ReferenceEquals(_options, options))
        {
            _options = options;
            _fractionKind = options.Decimals switch
            {
                JsonDecimals.FloatingPoint => JsonKind.Double,
                JsonDecimals.Exact => JsonKind.Decimal,
                _ => JsonKind.Real,
            };
        }

        (_openCount, _closedCount, _shapeCount, InvalidStringIndex, _isFinal, _hasNonFinite) = (0, 0, 0, -1, isFinal, false);
        fixed (byte* bytes = input.Bytes)
        {
            _start = bytes + input.Start;
            _end = bytes + input.End;
            byte* after = ScanTop(_start, _keys.Top, options.MaxDepth - depth);
            return after is null ? -1 : (int)(after - _start);
        }
    }

    /// <summary>The value of the last scan, which owns a copy of text.</summary>
    public object? Build(ReadOnlySpan<byte> text)
    {
        byte[] copy = new byte[text.Length + ShortStrings.Reach];
        text.CopyTo(copy);
        if (_sharedShapes.Length < _shapeCount)
        {
            _sharedShapes = _shapes[.._shapeCount];
        }

        if (_hasNonFinite)
        {
            Push(new JsonToken(JsonKind.NonFinite, 0, 0));
            Close(_openCount - 1);
        }

        var record = new JsonRecord(copy, _closed.AsSpan(0, _closedCount).ToArray(), _sharedShapes);
        JsonToken top = _open[0];
        if (_closed.Length > LargestKeptCapacity)
        {
            (_open, _closed) = (new JsonToken[InitialCapacity], new JsonToken[InitialCapacity]);
            (_shapes, _sharedShapes) = (new Shape[InitialCapacity], []);
        }

        return record.Decode(top);
    }

    /// <summary>Decodes a member of the object of the last scan, which is still unread. False for an array or object.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryDecodeScalarMember(int slot, InputReader input, out object? value)
    {
        JsonToken token = _closed[_open[0].Start + slot];
        bool isScalar = token.Kind < JsonKind.Array;
        var inBuffer = new JsonToken(token.Kind, input.Start + token.Start, token.Length);
        value = isScalar ? new JsonRecord(input.Bytes, _closed, _shapes).Decode(inBuffer) : null;
        return isScalar;
    }

    protected abstract byte* ScanTop(byte* at, KeyNode context, int depthLeft);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte* SkipSpace(byte* at)
    {
        while (*at <= ' ' && *at is (byte)' ' or (byte)'\n' or (byte)'\r' or (byte)'\t')
        {
            at++;
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* ScanValue<TLanes>(byte* at, KeyNode context, int depthLeft)
        where TLanes : struct, ILanes
    {
        if (*at == '"')
        {
            return ScanString<TLanes>(at);
        }

        if (*at <= '9')
        {
            return ScanNumber(at);
        }

        return *at == '{' ? ScanObject<TLanes>(at, context, depthLeft) : *at == '[' ? ScanArray<TLanes>(at, context, depthLeft) : ScanWord(at);
    }

    private byte* ScanArray<TLanes>(byte* at, KeyNode context, int depthLeft)
        where TLanes : struct, ILanes
    {
        if (!CanNest(at, depthLeft))
        {
            return null;
        }

        int first = _openCount;
        at = SkipSpace(at + 1);
        for (bool hasMore = *at != ']'; hasMore;)
        {
            at = ScanValue<TLanes>(at, context, depthLeft - 1);
            if (at is null)
            {
                return null;
            }

            at = SkipSpace(at);
            if (hasMore = *at == ',')
            {
                at = SkipSpace(at + 1);
            }
        }

        if (*at != ']')
        {
            return Expect(at, JsonExpectations.AfterElement);
        }

        int count = _openCount - first;
        Push(new JsonToken(JsonKind.Array, Close(first), count));
        return at + 1;
    }

    private byte* ScanObject<TLanes>(byte* at, KeyNode context, int depthLeft)
        where TLanes : struct, ILanes
    {
        if (!CanNest(at, depthLeft))
        {
            return null;
        }

        at = SkipSpace(at + 1);
        if (*at == '}')
        {
            Push(new JsonToken(JsonKind.EmptyObject, 0, 0));
            return at + 1;
        }

        KeyNode? key = null;
        for (KeyNode? guess = context.Nested; ; guess = key.Next)
        {
            if (guess is not null && guess.Matches(at))
            {
                key = guess;
                at += guess.Literal.Length;
            }
            else if ((key = ScanKey<TLanes>(at, context, key, out int length)) is not null)
            {
                at += length;
            }
            else
            {
                return null;
            }

            if (*at != ':' && *(at = SkipSpace(at)) != ':')
            {
                return Expect(at, JsonExpectations.AfterKey);
            }

            at = ScanValue<TLanes>(SkipSpace(at + 1), key, depthLeft - 1);
            if (at is null)
            {
                return null;
            }

            if (*at != ',' && *(at = SkipSpace(at)) != ',')
            {
                return *at == '}' ? CloseObject(at, key) : Expect(at, JsonExpectations.AfterMember);
            }

            at = SkipSpace(at + 1);
        }
    }

    /// <summary>Scans a key that was not predicted, and makes it the next prediction.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private KeyNode? ScanKey<TLanes>(byte* at, KeyNode context, KeyNode? previous, out int length)
        where TLanes : struct, ILanes
    {
        byte* after = *at == '"' ? ScanString<TLanes>(at) : Expect(at, JsonExpectations.Key);
        length = (int)(after - at);
        if (after is null)
        {
            return null;
        }

        KeyNode key = _keys.Find(previous, new ReadOnlySpan<byte>(at, length), _open[--_openCount].Kind == JsonKind.PlainString);
        if (key.IsCached && previous is null)
        {
            context.Nested = key;
        }
        else if (key.IsCached)
        {
            previous!.Next = key;
        }

        return key;
    }

    private byte* CloseObject(byte* at, KeyNode lastKey)
    {
        Shape shape = lastKey.Shape;
        int first = _openCount - lastKey.Count;
        if (lastKey.Slots is { } slots)
        {
            // The last value of a repeated key wins. No member's slot is after it, so none is overwritten before it moves.
            for (int member = 0; member < slots.Length; member++)
            {
                _open[first + slots[member]] = _open[first + member];
            }

            _openCount = first + shape.Keys.Length;
        }

        if (_shapeCount == _shapes.Length)
        {
            Array.Resize(ref _shapes, 2 * _shapeCount);
        }

        if (_shapes[_shapeCount] != shape)
        {
            (_shapes[_shapeCount], _sharedShapes) = (shape, []);
        }

        Push(new JsonToken(JsonKind.Object, Close(first), _shapeCount++));
        return at + 1;
    }

    /// <summary>Moves the open tokens from first on to the closed ones, and gives their index there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Close(int first)
    {
        int index = _closedCount;
        int count = _openCount - first;
        if (count > _closed.Length - index)
        {
            Array.Resize(ref _closed, Math.Max(2 * _closed.Length, index + count));
        }

        // Most containers are too small to repay a call.
        Span<JsonToken> from = _open.AsSpan(first, count);
        Span<JsonToken> to = _closed.AsSpan(index, count);
        for (int i = 0; i < from.Length; i++)
        {
            to[i] = from[i];
        }

        (_closedCount, _openCount) = (index + count, first);
        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Push(JsonToken token)
    {
        JsonToken[] open = _open;
        int count = _openCount;
        if ((uint)count < (uint)open.Length)
        {
            open[count] = token;
            _openCount = count + 1;
        }
        else
        {
            GrowAndPush(token);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void GrowAndPush(JsonToken token)
    {
        Array.Resize(ref _open, 2 * _open.Length);
        _open[_openCount++] = token;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CanNest(byte* at, int depthLeft) => (depthLeft > 0 && depthLeft % UncheckedDepth != 1) || CheckNesting(at, depthLeft);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool CheckNesting(byte* at, int depthLeft)
    {
        StackGuard.Check();
        return depthLeft > 0 || Refuse(at, JsonExpectations.TooDeep(_options)) is not null;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private byte* Expect(byte* at, string expected)
    {
        (FaultIndex, Fault, FaultIsWhole) = ((int)(at - _start), expected, false);
        return null;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private byte* Refuse(byte* at, string reason)
    {
        (FaultIndex, Fault, FaultIsWhole) = ((int)(at - _start), reason, true);
        return null;
    }

    private sealed class Specialized<TLanes>(bool keywords) : JsonScanner(keywords)
        where TLanes : struct, ILanes
    {
        protected override byte* ScanTop(byte* at, KeyNode context, int depthLeft) => ScanValue<TLanes>(at, context, depthLeft);
    }
}
