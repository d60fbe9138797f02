using System.Text;

namespace JokerC.Runtime.Text.Formatting;

/// <summary>Writes one argument as its verb and directive say.</summary>
internal readonly struct FieldWriter(StringBuilder output, Directive directive)
{
    public const int DefaultPrecision = 6;

    public void Write(in GoValue value, Rune verb)
    {
        if (verb.Value == 'v')
        {
            WriteDefault(value);
        }
        else if (!verb.IsAscii || !TryWrite(value, (char)verb.Value))
        {
            output.Append("%!").AppendRune(verb).Append('(');
            WriteWithType(value);
            output.Append(')');
        }
    }

    public void WriteWithType(in GoValue value)
    {
        output.Append(value.TypeName).Append('=');
        TryWrite(value, DefaultVerb(value));
    }

    private static char DefaultVerb(in GoValue value) => value.IsInteger ? 'd' : value.Float.HasValue ? 'g' : value.Boolean.HasValue ? 't' : 's';

    private static Rune RuneOf(in GoValue value) =>
        !value.IsNegative && value.Magnitude <= 0x10FFFF && Rune.TryCreate((int)value.Magnitude, out Rune c) ? c : Rune.ReplacementChar;

    /// <summary>What <c>#</c> does to a float: the point always shows, and %g keeps its trailing zeros.</summary>
    private static string WithPoint(string number, char verb, int precision)
    {
        int mark = verb is 'x' or 'X' ? number.AsSpan().IndexOfAny('p', 'P') : number.AsSpan().IndexOfAny('e', 'E');
        string mantissa = mark < 0 ? number : number[..mark];
        int wanted = verb is 'g' or 'G' or 'x' ? (precision < 0 ? DefaultPrecision : precision) : 0;
        int significant = mantissa == "0" ? 1 : mantissa.Replace(".", "", StringComparison.Ordinal).TrimStart('0').Length;
        return mantissa + (mantissa.Contains('.') ? "" : ".") + new string('0', Math.Max(0, wanted - significant)) + number[mantissa.Length..];
    }

    /// <summary>With %v, <c>+</c> means nothing and <c>#</c> asks for Go syntax.</summary>
    private void WriteDefault(in GoValue value)
    {
        bool isHex = directive.HasSharp && value.TypeName == "uint64";
        char verb = isHex ? 'x' : directive.HasSharp && value.Text is not null ? 'q' : DefaultVerb(value);
        new FieldWriter(output, directive with { HasPlus = false, HasSharp = isHex }).TryWrite(value, verb);
    }

    private bool TryWrite(in GoValue value, char verb)
    {
        switch (verb)
        {
            case 'T':
                Pad(Truncate(value.TypeName));
                return true;
            case 't' when value.Boolean is { } flag:
                Pad(flag ? "true" : "false");
                return true;
            case 's' when value.Text is { } text:
                Pad(Truncate(text));
                return true;
            case 'q' when value.Text is { } text:
                text = Truncate(text);
                Pad(directive.HasSharp && GoQuote.CanBackquote(text) ? $"`{text}`" : GoQuote.Quote(text, Quoting()));
                return true;
            case 'x' or 'X' when value.Text is { } text:
                WriteHexBytes(text, verb);
                return true;
            case 'd' or 'b' or 'o' or 'O' or 'x' or 'X' when value.IsInteger:
                WriteInteger(value, verb);
                return true;
            case 'c' when value.IsInteger:
                Pad(RuneOf(value).ToString());
                return true;
            case 'q' when value.IsInteger:
                Pad(GoQuote.Quote(RuneOf(value), Quoting()));
                return true;
            case 'U' when value.IsInteger:
                WriteCodePoint(value);
                return true;
            case 'b' or 'e' or 'E' or 'f' or 'F' or 'g' or 'G' or 'x' or 'X' when value.Float is { } number:
                WriteFloat(number, verb == 'F' ? 'f' : verb);
                return true;
            case 'f' or 'F' when value.Decimal is { } exact:
                WriteDecimal(exact);
                return true;
            case 'e' or 'E' or 'g' or 'G' when value.Decimal is { } exact:
                WriteFloat(Numbers.ToDouble(exact), verb);
                return true;
            default:
                return false;
        }
    }

    private QuoteStyle Quoting() => directive.HasPlus ? QuoteStyle.Ascii : QuoteStyle.Printable;

    private string Truncate(string text) => CodePoints.OffsetOf(text, directive.Precision) is >= 0 and int end ? text[..end] : text;

    private void Pad(string text, bool allowsZeros = true)
    {
        int padding = directive.Width == 0 ? 0 : Math.Max(0, directive.Width - CodePoints.Count(text.AsSpan()));
        if (directive.AlignsLeft)
        {
            output.Append(text).Append(' ', padding);
        }
        else
        {
            output.Append(allowsZeros && directive.HasZero ? '0' : ' ', padding).Append(text);
        }
    }

    private void WriteInteger(in GoValue value, char verb)
    {
        if (directive.Precision == 0 && value.Magnitude == 0)
        {
            Pad("", allowsZeros: false);
            return;
        }

        string sign = value.IsNegative ? "-" : directive.PositiveSign;
        int length = directive.Precision >= 0 ? directive.Precision : directive.PadsWithZeros ? directive.Width - sign.Length : 0;
        int radix = verb switch { 'd' => 10, 'b' => 2, 'o' or 'O' => 8, _ => 16 };
        string digits = IntegerText.Format(value.Magnitude, radix).PadLeft(Math.Max(length, 0), '0');
        string prefix = !directive.HasSharp || radix == 10 ? "" : radix != 8 ? "0" + verb : digits[0] == '0' ? "" : "0";
        Pad(sign + (verb == 'O' ? "0o" : "") + prefix + (verb == 'X' ? digits.ToUpperInvariant() : digits), allowsZeros: false);
    }

    private void WriteCodePoint(in GoValue value)
    {
        ulong code = value.IsNegative ? 0 - value.Magnitude : value.Magnitude;
        string text = "U+" + IntegerText.Format(code, 16).ToUpperInvariant().PadLeft(Math.Max(4, directive.Precision), '0');
        Rune c = RuneOf(value);
        Pad(directive.HasSharp && (ulong)c.Value == code && GoQuote.IsPrintable(c) ? text + " '" + c.ToString() + "'" : text, allowsZeros: false);
    }

    private void WriteHexBytes(string text, char verb)
    {
        ReadOnlySpan<byte> bytes = Utf8.Encode(text);
        bytes = directive.Precision >= 0 && directive.Precision < bytes.Length ? bytes[..directive.Precision] : bytes;
        var hex = new StringBuilder();
        for (int i = 0; i < bytes.Length; i++)
        {
            hex.Append(directive.HasSpace && i > 0 ? " " : "");
            hex.Append(directive.HasSharp && (directive.HasSpace || i == 0) ? "0" + verb : "");
            hex.Append(verb == 'x' ? Convert.ToHexStringLower(bytes.Slice(i, 1)) : Convert.ToHexString(bytes.Slice(i, 1)));
        }

        Pad(hex.ToString());
    }

    private void WriteFloat(double x, char verb)
    {
        if (!double.IsFinite(x))
        {
            string infinity = x < 0 ? "-Inf" : directive.PositiveSign == " " ? " Inf" : "+Inf";
            Pad(double.IsNaN(x) ? directive.PositiveSign + "NaN" : infinity, allowsZeros: false);
            return;
        }

        int precision = directive.Precision < 0 && verb is 'e' or 'E' or 'f' ? DefaultPrecision : directive.Precision;
        string sign = double.IsNegative(x) ? "-" : directive.PositiveSign;
        string number = FloatText.Format(Math.Abs(x), verb, precision);
        number = directive.HasSharp && verb != 'b' ? WithPoint(number, verb, precision) : number;
        PadNumber(sign, number);
    }

    private void WriteDecimal(JokerDecimal x)
    {
        int places = directive.Precision < 0 ? DefaultPrecision : directive.Precision;
        DecimalDigits digits = x.ToDigits();
        var number = new StringBuilder();
        digits.Round(digits.Point + places).AppendFixed(number, places);
        PadNumber(x.Unscaled.Sign < 0 ? "-" : directive.PositiveSign, number.ToString());
    }

    private void PadNumber(string sign, string number) =>
        Pad(sign + (directive.PadsWithZeros ? number.PadLeft(Math.Max(0, directive.Width - sign.Length), '0') : number));
}
