using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Times;

/// <summary>The quick way through the start of a time. It stops at anything unusual, which the full parser then reads.</summary>
internal ref partial struct TimeParser
{
    /// <summary>Reads as far as there are only marks and valid pairs of digits, which is most of most times.</summary>
    private void ReadPlainStart()
    {
        ReadOnlySpan<LayoutElement> layout = _layout;
        string value = _wholeValue;
        int taken = 0;
        int offset = 0;
        for (; taken < layout.Length; offset += layout[taken++].Text.Length)
        {
            var (field, element) = layout[taken];
            bool isRead = field == LayoutField.Literal
                ? IsMarkAt(value, offset, element[0]) && layout[(taken + 1)..] is not [{ Text: " " }, ..]
                : element.Length > 1 && TryReadPairs(field, value, offset);
            if (!isRead)
            {
                break;
            }
        }

        _layout = layout[taken..];
        _value = value.AsSpan(offset);
    }

    private static bool IsMarkAt(string value, int offset, char mark) =>
        (uint)offset < (uint)value.Length && value[offset] == mark && (mark != ' ' || value.AsSpan(offset + 1) is not [' ', ..]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PairAt(string value, int offset) =>
        offset + 1 < value.Length && char.IsAsciiDigit(value[offset]) && char.IsAsciiDigit(value[offset + 1])
            ? ((value[offset] - '0') * 10) + (value[offset + 1] - '0')
            : -1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryReadPairs(LayoutField field, string value, int offset)
    {
        int pair = PairAt(value, offset);
        switch (field)
        {
            case LayoutField.Year when pair >= 0 && PairAt(value, offset + 2) is >= 0 and int ofCentury:
                _year = (pair * 100) + ofCentury;
                return true;
            case LayoutField.Month when pair is >= 1 and <= 12:
                _month = pair;
                return true;
            case LayoutField.Day when pair is >= 1 and <= 31:
                _day = pair;
                return true;
            case LayoutField.Hour when pair is >= 0 and <= 23:
                _hour = pair;
                return true;
            case LayoutField.Minute when pair is >= 0 and <= 59:
                _minute = pair;
                return true;
            case LayoutField.Second when pair is >= 0 and <= 59 && value.AsSpan(offset + 2) is not ['.' or ',', ..]:
                _second = pair;
                return true;
            default:
                return false;
        }
    }
}
