using System.Runtime.CompilerServices;
using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Csv;

// Scanning a block for a worker, and passing over the records before a part.
internal abstract partial class CsvScanner
{
    public bool HasLineFeeds => _lineEnds == LineEnds.LineFeed;

    /// <summary>A scanner for blocks of the same input.</summary>
    public CsvScanner TwinFor(InputReader block)
    {
        CsvScanner twin = Create(block, _options);
        (twin.Delimiter, twin._lineEnds) = (Delimiter, _lineEnds);
        return twin;
    }

    /// <summary>
    /// Like <see cref="Split"/>, but gives 0 for a line that is ignored, and for a record that is in doubt or may go
    /// on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SplitInBlock(bool mayHaveQuotes)
    {
        (_hasEnded, RunawayQuote, HasSeenQuotedField) = (false, null, false);
        if ((_input.Bytes[_input.Start] <= '\r' || _comment.Length > 0) && IsIgnoredLine(0))
        {
            return 0;
        }

        int length = Split();
        return _hasEnded || RunawayQuote is not null || (HasSeenQuotedField && !mayHaveQuotes) ? 0 : length;
    }

    /// <summary>A field of the record that was last split, which must still be unread.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public string DecodeField(int index)
    {
        int start = index == 0 ? 0 : _ends[index - 1] + 1;
        int length = _ends[index] - start;
        return _isInPlace
            ? ShortStrings.Decode(_input.Bytes, _input.Start + start, length)
            : ShortStrings.Decode(_text.Padded(ShortStrings.Reach), start, length);
    }

    /// <summary>
    /// Consumes the whole lines, within limit bytes, before the next quote or escape: each is a record or nothing.
    /// </summary>
    public bool TrySkipBareLines(long limit)
    {
        ReadOnlySpan<byte> text = _input.Buffered[..(int)Math.Min(HasLineFeeds ? limit : 0, _input.Buffered.Length)];
        byte quote = _quoting.Quote is [byte first, ..] ? first : (byte)0;
        int mark = text.IndexOfAny(quote, _quoting.Escape is [byte escape, ..] ? escape : quote);
        int length = (mark < 0 ? text : text[..mark]).LastIndexOf((byte)'\n') + 1;
        _input.Advance(length);
        return length > 0;
    }
}
