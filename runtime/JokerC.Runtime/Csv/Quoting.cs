using System.Text;

namespace JokerC.Runtime.Csv;

/// <summary>The bytes that enclose a field and that escape a character. Either may be empty, for none.</summary>
internal readonly struct Quoting
{
    private static readonly byte[] DoubleQuote = [(byte)'"'];

    public Quoting(Rune? quote, Rune? escape)
    {
        Quote = quote is { Value: '"' } ? DoubleQuote : Encode(quote, ":quote");

        // A quote that escapes a quote is the usual doubling.
        Escape = escape == quote ? [] : Encode(escape, ":escape");
    }

    public byte[] Quote { get; }

    public byte[] Escape { get; }

    public bool IsStandard => Quote == DoubleQuote && Escape.Length == 0;

    /// <summary>Whether a field with no double quote, CR, LF or delimiter is read as it stands.</summary>
    public bool AddsNoMark => Escape.Length == 0 && (Quote == DoubleQuote || Quote.Length == 0);

    public void RequireDifferent(ReadOnlySpan<byte> mark, string name)
    {
        if (!mark.IsEmpty && (mark.SequenceEqual(Quote) || mark.SequenceEqual(Escape)))
        {
            throw Errors.Eval($"{(mark.SequenceEqual(Quote) ? ":quote" : ":escape")} cannot be the same as {name}");
        }
    }

    private static byte[] Encode(Rune? mark, string option) => mark switch
    {
        null => [],
        { Value: 0 or '\r' or '\n' or 0xFFFD } => throw Errors.Eval($"{option} cannot be CR, LF, U+0000 or U+FFFD"),
        { } valid => Utf8.Encode(valid.ToString()),
    };
}
