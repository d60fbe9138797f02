using System.Globalization;
using System.Text;

namespace JokerC.Runtime.Numerics;

/// <summary>The magnitude <c>0.Digits * 10^Point</c>, and Go's three ways to lay it out.</summary>
internal readonly struct DecimalDigits(string digits, int point)
{
    /// <summary>No double has more significant digits than this.</summary>
    private const int ExactLength = 767;

    public static DecimalDigits Zero => new("", 0);

    /// <summary>Without zeros at either end; empty for zero.</summary>
    public string Digits { get; } = digits.TrimEnd('0');

    public int Point { get; } = point;

    /// <summary>The fewest digits that read back as <paramref name="x"/>.</summary>
    public static DecimalDigits Shortest(double x) => Parse(Math.Abs(x).ToString(CultureInfo.InvariantCulture));

    public static DecimalDigits Shortest(float x) => Parse(Math.Abs(x).ToString(CultureInfo.InvariantCulture));

    public static DecimalDigits Exact(double x)
    {
        Span<char> text = stackalloc char[ExactLength + 16];
        Math.Abs(x).TryFormat(text, out int length, "E766", CultureInfo.InvariantCulture);
        return Parse(text[..length]);
    }

    /// <summary>Keeps <paramref name="count"/> digits, with ties to even.</summary>
    public DecimalDigits Round(int count)
    {
        if (count >= Digits.Length)
        {
            return this;
        }

        if (count < 0)
        {
            return Zero;
        }

        bool isTie = Digits[count] == '5' && count == Digits.Length - 1;
        if (isTie ? count == 0 || (Digits[count - 1] & 1) == 0 : Digits[count] < '5')
        {
            return count == 0 ? Zero : new(Digits[..count], Point);
        }

        int last = Digits.AsSpan(0, count).LastIndexOfAnyExcept('9');
        return last < 0 ? new("1", Point + 1) : new(Digits[..last] + (char)(Digits[last] + 1), Point);
    }

    /// <summary><c>%f</c>. The digits must be rounded already; a negative precision shows them all.</summary>
    public void AppendFixed(StringBuilder text, int precision)
    {
        if (precision < 0)
        {
            precision = Math.Max(Digits.Length - Point, 0);
        }

        if (Point > 0)
        {
            AppendRange(text, 0, Point);
        }
        else
        {
            text.Append('0');
        }

        if (precision > 0)
        {
            AppendRange(text.Append('.'), Point, precision);
        }
    }

    /// <summary><c>%e</c>, on the terms of <see cref="AppendFixed"/>.</summary>
    public void AppendScientific(StringBuilder text, int precision, char exponentMark)
    {
        if (precision < 0)
        {
            precision = Digits.Length - 1;
        }

        AppendRange(text, 0, 1);
        if (precision > 0)
        {
            AppendRange(text.Append('.'), 1, precision);
        }

        AppendExponent(text.Append(exponentMark), Digits.Length == 0 ? 0 : Point - 1);
    }

    /// <summary><c>%g</c>, on the terms of <see cref="AppendFixed"/>.</summary>
    public void AppendGeneral(StringBuilder text, int precision, char exponentMark)
    {
        int exponent = Point - 1;
        if (exponent < -4 || exponent >= (precision < 0 ? 6 : precision))
        {
            AppendScientific(text, -1, exponentMark);
        }
        else
        {
            AppendFixed(text, -1);
        }
    }

    /// <summary>A sign and two digits or more.</summary>
    public static void AppendExponent(StringBuilder text, int exponent) =>
        text.Append(exponent < 0 ? '-' : '+').Append('0', Math.Abs(exponent) < 10 ? 1 : 0).Append(Math.Abs(exponent));

    private static DecimalDigits Parse(ReadOnlySpan<char> text)
    {
        int exponent = 0;
        int mark = text.IndexOf('E');
        if (mark >= 0)
        {
            foreach (char digit in text[(mark + 2)..])
            {
                exponent = (exponent * 10) + (digit - '0');
            }

            exponent = text[mark + 1] == '-' ? -exponent : exponent;
            text = text[..mark];
        }

        int dot = text.IndexOf('.');
        string all = dot < 0 ? text.ToString() : string.Concat(text[..dot], text[(dot + 1)..].TrimEnd('0'));
        string significant = all.TrimStart('0');
        return significant.Length == 0 ? Zero : new(significant, exponent + (dot < 0 ? text.Length : dot) - (all.Length - significant.Length));
    }

    private void AppendRange(StringBuilder text, int start, int count)
    {
        for (int i = start; i < start + count; i++)
        {
            text.Append((uint)i < (uint)Digits.Length ? Digits[i] : '0');
        }
    }
}
