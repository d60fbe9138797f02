using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using JokerC.Runtime.Blocks;

namespace JokerC.Runtime.IO;

/// <summary>
/// The one pooled byte buffer behind a source of input, shared by read-line, slurp, the form reader and the parsers.
/// The unread bytes are Bytes[Start..End]. A zero byte follows them, and then <see cref="Padding"/> bytes that may be loaded but mean nothing.
/// </summary>
internal sealed class InputReader
{
    /// <summary>How far past End a vector load may reach.</summary>
    public const int Padding = 128;

    private const int InitialCapacity = 1 << 16;

    private static readonly byte[] NoBytes = new byte[Padding];

    // The place of the byte at one index, from which later places are counted when they are asked for.
    private TextPosition _knownPosition = TextPosition.Start;
    private int _knownIndex;
    private bool _isPooled;

    // The record last given out starts at this index, or once the count has passed that, on this line.
    private int _recordIndex = -1;
    private long _recordLine;

    // The lines that a jump passed over are counted only if a message needs them.
    private Func<long>? _countJumpedLines;

    public InputReader(Stream source, string? name = null)
    {
        Source = source;
        Name = name;
        Bytes = NoBytes;
    }

    public InputReader(ReadOnlySpan<byte> bytes)
    {
        Bytes = new byte[bytes.Length + Padding];
        bytes.CopyTo(Bytes);
        End = bytes.Length;
    }

    /// <summary>Reads some bytes, and then a stream if there is one.</summary>
    public InputReader(ReadOnlySpan<byte> first, Stream? source, string? name)
        : this(first)
    {
        Source = source;
        Name = name;
    }

    public InputReader(string text)
    {
        Bytes = new byte[Encoding.UTF8.GetByteCount(text) + Padding];
        End = Utf8.Encode(text, Bytes);
    }

    /// <summary>The file's name, for messages.</summary>
    public string? Name { get; }

    /// <summary>Where more bytes come from; null when all of them are in the buffer.</summary>
    public Stream? Source { get; private set; }

    /// <summary>Holds the bytes that come next, while a sequence has workers.</summary>
    public ReadAhead? Ahead { get; set; }

    /// <summary>The buffer. <see cref="Fill"/> may replace it and move its contents.</summary>
    public byte[] Bytes { get; private set; }

    public int Start { get; private set; }

    public int End { get; private set; }

    public ReadOnlySpan<byte> Buffered => Bytes.AsSpan(Start, End - Start);

    /// <summary>How many bytes have been consumed.</summary>
    public long Offset => _knownPosition.Offset + Start - _knownIndex;

    /// <summary>Set once a byte-order mark or an option has said what the source's encoding is.</summary>
    public bool IsEncodingSettled { get; set; }

    /// <summary>Set once a parser has warned of bytes that are not UTF-8, which it does once for a source.</summary>
    public bool HasWarnedOfInvalidBytes { get; set; }

    /// <summary>Told of each record, so that an uncaught error can name it.</summary>
    public RecordTrail? Trail { get; set; }

    /// <summary>The line on which the last record that was taken starts.</summary>
    public long RecordLine
    {
        get
        {
            CountAllLines();
            return _recordLine;
        }
    }

    /// <summary>The text of a line whose LF has been left off.</summary>
    public static string DecodeLine(ReadOnlySpan<byte> line) => Utf8.Decode(line is [.., (byte)'\r'] ? line[..^1] : line);

    public void Advance(int count) => Start += count;

    /// <summary>Makes a reader with no source start afresh, on bytes that end in a zero and padding.</summary>
    public void Load(byte[] bytes, int length) =>
        (Bytes, Start, End, _knownPosition, _knownIndex) = (bytes, 0, length, TextPosition.Start, 0);

    /// <summary>Drops the unread bytes, since the source has been moved to the start of a later line.</summary>
    public void JumpTo(long offset, Func<long> countJumpedLines)
    {
        _knownPosition = new TextPosition(PositionAt(0).Line, 1, offset);
        (End, Bytes[Start], _countJumpedLines) = (Start, 0, countJumpedLines);
    }

    /// <summary>Moves what was read ahead into the buffer, for a caller that goes on to use the source itself.</summary>
    public void StopReadingAhead()
    {
        while (Ahead is { UndeliveredCount: > 0 })
        {
            Fill();
        }

        Ahead = null;
    }

    /// <summary>Consumes a record that the program is about to be given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void TakeRecord(int length)
    {
        _recordIndex = Start;
        Start += length;
        Trail?.Note(this);
    }

    /// <summary>Notes that no record is left. Gives false, for a cursor to return.</summary>
    public bool EndRecords()
    {
        Trail?.Forget(this);
        return false;
    }

    /// <summary>Consumes bytes that take up no column, such as a byte-order mark.</summary>
    public void SkipUnseen(int count)
    {
        CountUpToStart();
        TextPosition here = _knownPosition;
        Start += count;
        (_knownPosition, _knownIndex) = (here with { Offset = here.Offset + count }, Start);
    }

    /// <summary>The place of the byte that lies index bytes past Start.</summary>
    public TextPosition PositionAt(int index)
    {
        CountAllLines();
        return _knownPosition.After(Buffered[..index]);
    }

    /// <summary>Adds the bytes of one read to those unread. False at the end of the input.</summary>
    public bool Fill()
    {
        if (Source is null)
        {
            return false;
        }

        MakeRoom();
        Span<byte> room = Bytes.AsSpan(End, Bytes.Length - Padding - End);
        int count = Ahead is { UndeliveredCount: > 0 } ahead ? ahead.Deliver(room) : Source.Read(room);
        End += count;
        Bytes[End] = 0;
        if (End == 0)
        {
            Replace(NoBytes);
        }

        return count > 0;
    }

    /// <summary>Adds bytes that have arrived to those unread, with no wait and no error.</summary>
    public void FillIfReady()
    {
        if (Source is IReadySource source && Ahead is not { UndeliveredCount: > 0 })
        {
            MakeRoom();
            End += source.ReadReady(Bytes.AsSpan(End, Bytes.Length - Padding - End));
            Bytes[End] = 0;
        }
    }

    /// <summary>Reads until count bytes are buffered. False if the input ends first.</summary>
    public bool Require(int count)
    {
        while (End - Start < count)
        {
            if (!Fill())
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Hands over the unread bytes and the source, and goes on with the stream that is made of them.</summary>
    public void Redirect(Func<byte[], Stream?, Stream> convert)
    {
        StopReadingAhead();
        Source = convert(Buffered.ToArray(), Source);
        End = Start;
        Bytes[End] = 0;
    }

    /// <summary>The next code point, or -1 at the end. An invalid byte gives U+DC80..U+DCFF.</summary>
    public int PeekRune() => DecodeRune(out _);

    public int ReadRune()
    {
        int codePoint = DecodeRune(out int length);
        Start += length;
        return codePoint;
    }

    /// <summary>The next line without its LF or CR LF, or null at the end.</summary>
    public string? ReadLine()
    {
        int searched = 0;
        do
        {
            int found = Buffered[searched..].IndexOf((byte)'\n');
            if (found >= 0)
            {
                ReadOnlySpan<byte> line = Buffered[..(searched + found)];
                TakeRecord(line.Length + 1);
                return DecodeLine(line);
            }

            searched = End - Start;
        }
        while (Fill());

        if (searched == 0)
        {
            EndRecords();
            return null;
        }

        string last = Utf8.Decode(Buffered);
        TakeRecord(searched);
        return last;
    }

    public string ReadToEnd()
    {
        while (Fill())
        {
        }

        string text = Take(End - Start);
        if (Source is not null)
        {
            DropConsumed();
            Replace(NoBytes);
        }

        return text;
    }

    /// <summary>Consumes count buffered bytes and gives their text.</summary>
    public string Take(int count)
    {
        string text = Utf8.Decode(Buffered[..count]);
        Start += count;
        return text;
    }

    private int DecodeRune(out int length)
    {
        if (Start == End && !Fill())
        {
            length = 0;
            return -1;
        }

        OperationStatus status;
        Rune rune;
        while ((status = Rune.DecodeFromUtf8(Buffered, out rune, out length)) == OperationStatus.NeedMoreData && Fill())
        {
        }

        if (status == OperationStatus.Done)
        {
            return rune.Value;
        }

        length = 1;
        return 0xDC00 + Bytes[Start];
    }

    private void CountAllLines()
    {
        CountUpToStart();
        if (_countJumpedLines?.Invoke() is { } lines)
        {
            _knownPosition = _knownPosition with { Line = _knownPosition.Line + lines };
            (_recordLine, _countJumpedLines) = (_recordLine + lines, null);
        }
    }

    private void CountUpToStart()
    {
        if (_recordIndex >= 0)
        {
            CountUpTo(_recordIndex);
            (_recordLine, _recordIndex) = (_knownPosition.Line, -1);
        }

        CountUpTo(Start);
    }

    private void CountUpTo(int index) =>
        (_knownPosition, _knownIndex) = (_knownPosition.After(Bytes.AsSpan(_knownIndex..index)), index);

    private void MakeRoom()
    {
        DropConsumed();
        int capacity = Bytes.Length - Padding;
        if (capacity - End <= Math.Min(capacity, InitialCapacity) / 4)
        {
            long wanted = Math.Min(Math.Max(InitialCapacity, 2L * Bytes.Length), Array.MaxLength);
            if (wanted - Padding <= End)
            {
                throw Errors.Eval((Name ?? "The input") + " holds more than 2 GB in one piece");
            }

            if (wanted > Bytes.Length)
            {
                Replace(ArrayPool<byte>.Shared.Rent((int)wanted));
            }
        }

        Bytes[End] = 0;
    }

    private void DropConsumed()
    {
        if (Start > 0)
        {
            CountUpToStart();
            _knownIndex = 0;
            Buffered.CopyTo(Bytes);
            End -= Start;
            Start = 0;
        }
    }

    private void Replace(byte[] buffer)
    {
        Bytes.AsSpan(0, End).CopyTo(buffer);
        if (_isPooled)
        {
            ArrayPool<byte>.Shared.Return(Bytes);
        }

        Bytes = buffer;
        _isPooled = buffer != NoBytes;
    }
}
