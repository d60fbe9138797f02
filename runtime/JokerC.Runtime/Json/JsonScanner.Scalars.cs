using System.Numerics;
using System.Runtime.CompilerServices;
using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Json;

// Strings, numbers, and the words true, false, null, NaN and Infinity.
internal abstract unsafe partial class JsonScanner
{
    private const int EscapedUnitLength = 6;

    // With fewer digits than these, a number cannot pass the largest double.
    private const int SafeExponentDigits = 2;
    private const int SafeMantissaDigits = 200;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte* FindStop<TLanes>(byte* at)
        where TLanes : struct, ILanes
    {
        ulong stops;
        while ((stops = TLanes.JsonStringStops(at)) == 0)
        {
            at += TLanes.Width;
        }

        return at + BitOperations.TrailingZeroCount(stops);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte* SkipDigits(byte* at)
    {
        while (char.IsAsciiDigit((char)*at))
        {
            at++;
        }

        return at;
    }

    /// <summary>The length of the character at a byte outside ASCII, or 0 if it is not UTF-8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CharacterLength(byte* at)
    {
        if ((at[1] & 0xC0) != 0x80)
        {
            return 0;
        }

        if (*at < 0xE0)
        {
            return *at >= 0xC2 ? 2 : 0;
        }

        // The first two bytes rule out overlong forms, surrogates and what lies past U+10FFFF.
        int lead = (*at << 8) | at[1];
        return (at[2] & 0xC0) != 0x80 ? 0
            : lead is (>= 0xE0A0 and < 0xEDA0) or (>= 0xEE00 and < 0xF000) ? 3
            : lead is >= 0xF090 and < 0xF490 && (at[3] & 0xC0) == 0x80 ? 4
            : 0;
    }

    /// <summary>The position after the hexadecimal digits of a \u, or of the first byte that is none.</summary>
    private static byte* SkipUnitDigits(byte* escape)
    {
        byte* at = escape + 2;
        while (at < escape + EscapedUnitLength && char.IsAsciiHexDigit((char)*at))
        {
            at++;
        }

        return at;
    }

    private static char UnitAt(byte* escape) => JsonStrings.UnitOf(new ReadOnlySpan<byte>(escape, EscapedUnitLength));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* ScanString<TLanes>(byte* quote)
        where TLanes : struct, ILanes
    {
        byte* text = quote + 1;
        byte* stop = FindStop<TLanes>(text);
        if (*stop != '"')
        {
            return ScanRestOfString<TLanes>(text, stop);
        }

        Push(new JsonToken(JsonKind.PlainString, text - _start, stop - text));
        return stop + 1;
    }

    private byte* ScanRestOfString<TLanes>(byte* text, byte* at)
        where TLanes : struct, ILanes
    {
        var kind = JsonKind.PlainString;
        for (; *at != '"'; at = FindStop<TLanes>(at))
        {
            if (*at < ' ')
            {
                return Expect(at, JsonExpectations.RestOfString);
            }

            if (*at == '\\')
            {
                kind = JsonKind.EscapedString;
                if ((at = ScanEscape(at)) is null)
                {
                    return null;
                }
            }

            while (*at >= 0x80)
            {
                int length = CharacterLength(at);
                if (length == 0)
                {
                    (kind, length) = (JsonKind.EscapedString, 1);
                    InvalidStringIndex = InvalidStringIndex < 0 ? (int)(text - _start) : InvalidStringIndex;
                }

                at += length;
            }
        }

        Push(new JsonToken(kind, text - _start, at - text));
        return at + 1;
    }

    private byte* ScanEscape(byte* escape)
    {
        if (escape[1] != 'u')
        {
            return (char)escape[1] is '"' or '\\' or '/' or 'b' or 'f' or 'n' or 'r' or 't'
                ? escape + 2
                : Expect(escape + 1, JsonExpectations.Escape);
        }

        byte* after = SkipUnitDigits(escape);
        if (after != escape + EscapedUnitLength)
        {
            return Expect(after, "a hexadecimal digit");
        }

        if (_options.ReplaceMalformedSurrogates || !char.IsSurrogate(UnitAt(escape)))
        {
            return after;
        }

        if (char.IsHighSurrogate(UnitAt(escape)))
        {
            byte* reached = *after != '\\' ? after : after[1] != 'u' ? after + 1 : SkipUnitDigits(after);
            if (reached == after + EscapedUnitLength && char.IsLowSurrogate(UnitAt(after)))
            {
                return reached;
            }

            if (reached == _end)
            {
                return Expect(reached, JsonExpectations.RestOfString);
            }
        }

        return Refuse(escape, "this escape is half of a surrogate pair, which :replace-malformed-surrogates? false forbids");
    }

    private byte* ScanNumber(byte* start)
    {
        byte* digits = *start == '-' ? start + 1 : start;
        byte* at = *digits == '0' ? digits + 1 : SkipDigits(digits);
        if (at == digits)
        {
            return *at == 'I' && _options.NonFinite
                ? ScanNonFinite(start, "-Infinity"u8)
                : Expect(at, digits == start ? JsonExpectations.Value : JsonExpectations.Digit);
        }

        long digitCount = at - digits;
        var kind = JsonKind.SmallInteger;
        if (*at == '.')
        {
            byte* fraction = at + 1;
            at = SkipDigits(fraction);
            if (at == fraction)
            {
                return Expect(at, JsonExpectations.Digit);
            }

            (kind, digitCount) = (_fractionKind, digitCount + (at - fraction));
        }

        if ((*at | 0x20) == 'e' || digitCount > JsonNumbers.ExactDigits || digitCount > _options.MaxNumberDigits || at == _end)
        {
            return ScanRestOfNumber(start, at, kind, digitCount);
        }

        Push(new JsonToken(kind, start - _start, at - start));
        return at;
    }

    private byte* ScanRestOfNumber(byte* start, byte* at, JsonKind kind, long digitCount)
    {
        long exponentDigits = 0;
        if ((*at | 0x20) == 'e')
        {
            byte* exponent = at[1] is (byte)'+' or (byte)'-' ? at + 2 : at + 1;
            at = SkipDigits(exponent);
            (kind, exponentDigits) = (_fractionKind, at - exponent);
            if (exponentDigits == 0)
            {
                return Expect(at, JsonExpectations.Digit);
            }
        }
        else if (kind == JsonKind.SmallInteger && digitCount > JsonNumbers.ExactDigits)
        {
            kind = _options.KeepIntegersExact ? JsonKind.LargeInteger : JsonKind.Real;
        }

        if (digitCount + exponentDigits > _options.MaxNumberDigits)
        {
            return Refuse(start, $"the number has more than {_options.MaxNumberDigits} digits, the limit that :max-number-digits sets");
        }

        if (at == _end && !_isFinal)
        {
            return Expect(at, JsonExpectations.Digit);
        }

        if (exponentDigits > SafeExponentDigits || digitCount > SafeMantissaDigits)
        {
            var text = new ReadOnlySpan<byte>(start, (int)(at - start));
            if (kind is JsonKind.Real or JsonKind.Double && double.IsInfinity(JsonNumbers.ParseDouble(text)))
            {
                return Refuse(start, "the number is too large for a Double");
            }

            if (kind == JsonKind.Decimal && JsonNumbers.DecodeDecimal(text) is null)
            {
                return Refuse(start, $"the exponent of a Decimal may be {JokerDecimal.LargestExponent} at most");
            }
        }

        Push(new JsonToken(kind, start - _start, at - start));
        return at;
    }

    private byte* ScanWord(byte* at)
    {
        var text = new ReadOnlySpan<byte>(at, "false".Length);
        return text.StartsWith("null"u8) ? TakeWord(at, JsonKind.Null, 4)
            : text.StartsWith("true"u8) ? TakeWord(at, JsonKind.True, 4)
            : text.StartsWith("false"u8) ? TakeWord(at, JsonKind.False, 5)
            : (char)*at switch
            {
                'n' => Expect(at + text.CommonPrefixLength("null"u8), "the rest of null"),
                't' => Expect(at + text.CommonPrefixLength("true"u8), "the rest of true"),
                'f' => Expect(at + text.CommonPrefixLength("false"u8), "the rest of false"),
                'N' when _options.NonFinite => ScanNonFinite(at, "NaN"u8),
                'I' when _options.NonFinite => ScanNonFinite(at, "Infinity"u8),
                _ => Expect(at, JsonExpectations.Value),
            };
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private byte* ScanNonFinite(byte* at, ReadOnlySpan<byte> word)
    {
        int matched = new ReadOnlySpan<byte>(at, word.Length).CommonPrefixLength(word);
        _hasNonFinite = true;
        return matched == word.Length
            ? TakeWord(at, JsonKind.NonFinite, matched)
            : Expect(at + matched, "the rest of " + Utf8.Decode(word));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* TakeWord(byte* at, JsonKind kind, int length)
    {
        Push(new JsonToken(kind, at - _start, length));
        return at + length;
    }
}
