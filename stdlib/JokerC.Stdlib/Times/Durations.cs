namespace JokerC.Stdlib.Times;

/// <summary>Durations in nanoseconds, and their text in Go's notation, such as <c>1h30m</c>.</summary>
internal static class Durations
{
    public const long Microsecond = 1000;
    public const long Millisecond = 1000 * Microsecond;
    public const long Second = 1000 * Millisecond;
    public const long Minute = 60 * Second;
    public const long Hour = 60 * Minute;

    public static string Format(long duration)
    {
        ulong size = IntegerText.Magnitude(duration);
        return (duration < 0 ? "-" : "") + size switch
        {
            0 => "0s",
            < Microsecond => Decimal(size, 1) + "ns",
            < Millisecond => Decimal(size, Microsecond) + "µs",
            < Second => Decimal(size, Millisecond) + "ms",
            < Minute => Decimal(size, Second) + "s",
            _ => (size < Hour ? "" : Decimal(size / Hour, 1) + "h") + Decimal(size / Minute % 60, 1) + "m" + Decimal(size % Minute, Second) + "s",
        };
    }

    /// <summary>Null for text that is not a duration, or is one beyond an Int.</summary>
    public static long? Parse(ReadOnlySpan<char> text)
    {
        bool isNegative = IntegerText.TakeSign(ref text);
        if (text is "0" or "")
        {
            return text.IsEmpty ? null : 0;
        }

        Int128 total = 0;
        while (!text.IsEmpty)
        {
            ReadOnlySpan<char> whole = TakeWhile(ref text, char.IsAsciiDigit);
            text = text.StartsWith('.') ? text[1..] : text;
            ReadOnlySpan<char> fraction = TakeWhile(ref text, char.IsAsciiDigit);
            long unit = UnitNamed(TakeWhile(ref text, c => c != '.' && !char.IsAsciiDigit(c)));
            if (unit == 0 || whole.Length + fraction.Length == 0 || whole.TrimStart('0').Length > IntegerText.MaxLength)
            {
                return null;
            }

            fraction = fraction[..Math.Min(fraction.Length, IntegerText.MaxLength)];
            Int128 scale = 1;
            for (int i = 0; i < fraction.Length; i++)
            {
                scale *= 10;
            }

            total += (ValueOf(whole) * unit) + (ValueOf(fraction) * unit / scale);
            if (total > (Int128)long.MaxValue + (isNegative ? 1 : 0))
            {
                return null;
            }
        }

        return (long)(isNegative ? -total : total);
    }

    private static long UnitNamed(ReadOnlySpan<char> name) => name switch
    {
        "ns" => 1,

        // The micro sign, and the Greek letter that looks the same.
        "us" or "\u00B5s" or "\u03BCs" => Microsecond,
        "ms" => Millisecond,
        "s" => Second,
        "m" => Minute,
        "h" => Hour,
        _ => 0,
    };

    private static string Decimal(ulong size, ulong unit)
    {
        // Adding the unit keeps the fraction's leading zeros.
        string fraction = IntegerText.Format((size % unit) + unit, 10)[1..].TrimEnd('0');
        return IntegerText.Format(size / unit, 10) + (fraction.Length > 0 ? "." : "") + fraction;
    }

    private static Int128 ValueOf(ReadOnlySpan<char> digits)
    {
        Int128 value = 0;
        foreach (char digit in digits)
        {
            value = (value * 10) + (digit - '0');
        }

        return value;
    }

    private static ReadOnlySpan<char> TakeWhile(scoped ref ReadOnlySpan<char> text, Func<char, bool> belongs)
    {
        int length = 0;
        while (length < text.Length && belongs(text[length]))
        {
            length++;
        }

        ReadOnlySpan<char> taken = text[..length];
        text = text[length..];
        return taken;
    }
}
