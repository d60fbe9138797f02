using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Csv;

// Line ends, the lines that hold no record, and reading more input.
internal abstract partial class CsvScanner
{
    private readonly byte[] _comment;
    private LineEnds _lineEnds;
    private bool _hasEnded;

    /// <summary>The first line decides. After one that ends in LF or CR LF, a CR alone is part of a field.</summary>
    private enum LineEnds
    {
        Unknown,

        /// <summary>The first line ended in CR, and the byte after that has not been seen.</summary>
        Undecided,
        LineFeed,
        CarriageReturn,
    }

    /// <summary>The byte at an index, after reading it if need be; -1 past the end of the input.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ByteAt(int index) => index < _input.End - _input.Start || ReadUpTo(index) ? _input.Bytes[_input.Start + index] : -1;

    /// <summary>Consumes a record of that length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Consume(int length)
    {
        NoteLineEnd(length);
        _input.TakeRecord(length);
    }

    /// <summary>Skips blank lines and comments. False at the end of the input.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool FindRecord() =>
        (_input.Bytes[_input.Start] > '\r' && _comment.Length == 0 && _lineEnds != LineEnds.Undecided) || SkipIgnoredLines();

    public bool IsIgnoredLine(int at) => LineEndLength(at) >= 0 || (_comment.Length > 0 && HasAt(at, _comment));

    /// <summary>Consumes one line, whatever it holds. False at the end of the input.</summary>
    public bool SkipLine()
    {
        SettleLineEnds();
        if (ByteAt(0) < 0)
        {
            return false;
        }

        int lineEnd;
        while ((lineEnd = LineEndLength(0)) < 0)
        {
            int found = _input.Buffered[1..].IndexOfAny((byte)'\r', (byte)'\n');
            _input.Advance(found < 0 ? _input.Buffered.Length : found + 1);
        }

        NoteLineEnd(lineEnd);
        _input.Advance(lineEnd);
        return true;
    }

    /// <summary>The length of the line end at an index: 0 at the end of the input, and -1 if the line goes on.</summary>
    public int LineEndLength(int at) => ByteAt(at) switch
    {
        < 0 => 0,
        '\n' => 1,
        '\r' when _lineEnds == LineEnds.LineFeed => ByteAt(at + 1) switch { '\n' => 2, < 0 => 1, _ => -1 },

        // This ends the line whatever follows, so there is no need to wait for that.
        '\r' => _input.Buffered[at..].StartsWith("\r\n"u8) ? 2 : 1,
        _ => -1,
    };

    public bool HasAt(int at, ReadOnlySpan<byte> bytes)
    {
        for (int i = 0; i < bytes.Length; i++)
        {
            if (ByteAt(at + i) != bytes[i])
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteLineEnd(int length)
    {
        if (_lineEnds == LineEnds.Unknown && length > 0)
        {
            _lineEnds = ByteAt(length - 1) == '\r' ? LineEnds.Undecided : LineEnds.LineFeed;
        }
    }

    private bool SkipIgnoredLines()
    {
        SettleLineEnds();
        while (IsIgnoredLine(0))
        {
            if (!SkipLine())
            {
                return false;
            }

            SettleLineEnds();
        }

        return true;
    }

    private void SettleLineEnds()
    {
        if (_lineEnds == LineEnds.Undecided)
        {
            bool isCrLf = ByteAt(0) == '\n';
            _lineEnds = isCrLf ? LineEnds.LineFeed : LineEnds.CarriageReturn;
            _input.Advance(isCrLf ? 1 : 0);
        }
    }

    private bool ReadUpTo(int index)
    {
        // Remembered, since a terminal would wait again at each further read.
        _hasEnded = _hasEnded || !_input.Require(index + 1);
        return !_hasEnded;
    }
}
