using System.Runtime.CompilerServices;
using System.Text;

namespace JokerC.Runtime.Text.Formatting;

/// <summary>A format whose directives have been read, and take the arguments in order, one each.</summary>
internal sealed class PreparedFormat(PreparedFormat.Field[] fields, string ending)
{
    private const int LongestNumber = 48;

    public int ArgumentCount => fields.Length;

    [SkipLocalsInit]
    public string Format(ReadOnlySpan<object?> arguments)
    {
        var text = new TextJoiner(stackalloc char[TextJoiner.StackSize]);
        Span<char> digits = stackalloc char[LongestNumber];
        for (int i = 0; i < fields.Length; i++)
        {
            ref readonly Field field = ref fields[i];
            text.Append(field.Before);
            if (!TryWriteCommon(ref text, field, arguments[i], digits))
            {
                var written = new StringBuilder();
                new FieldWriter(written, field.Directive).Write(GoValue.From(arguments[i]), field.Verb);
                text.Append(written.ToString());
            }
        }

        text.Append(ending);
        return text.Finish();
    }

    /// <summary>Writes strings, Ints and Doubles under their usual verbs, with no string made on the way.</summary>
    private static bool TryWriteCommon(ref TextJoiner text, in Field field, object? value, scoped Span<char> digits)
    {
        Directive directive = field.Directive;
        if (directive.HasSharp || directive.HasPlus || directive.HasSpace)
        {
            return false;
        }

        switch (field.Verb.Value, value)
        {
            case ('s' or 'v', string plain) when directive.Precision < 0:
                Pad(ref text, directive, isNegative: false, plain, directive.Width == 0 ? 0 : CodePoints.Count(plain.AsSpan()));
                return true;
            case ('d' or 'v', long number) when directive.Precision < 0:
                int length = IntegerText.Write(number, digits);
                Pad(ref text, directive, number < 0, digits[..length].TrimStart('-'), length);
                return true;
            case ('f', double number):
                int places = directive.Precision < 0 ? FieldWriter.DefaultPrecision : directive.Precision;
                if (!FloatText.TryWriteFixed(Math.Abs(number), places, digits, out ReadOnlySpan<char> magnitude))
                {
                    return false;
                }

                bool isNegative = double.IsNegative(number);
                Pad(ref text, directive, isNegative, magnitude, magnitude.Length + (isNegative ? 1 : 0));
                return true;
            default:
                return false;
        }
    }

    private static void Pad(ref TextJoiner text, in Directive directive, bool isNegative,
        scoped ReadOnlySpan<char> body, int length)
    {
        int padding = Math.Max(0, directive.Width - length);
        text.Append(' ', directive.AlignsLeft || directive.HasZero ? 0 : padding);
        text.Append('-', isNegative ? 1 : 0);
        text.Append('0', directive.PadsWithZeros ? padding : 0);
        text.Append(body);
        text.Append(' ', directive.AlignsLeft ? padding : 0);
    }

    /// <summary>A directive, with the plain text before it.</summary>
    internal readonly record struct Field(string Before, Directive Directive, Rune Verb);
}
