namespace JokerC.Runtime.Formats;

/// <summary>One of several equal ranges of a file's bytes. The records that start in it are the part's.</summary>
internal sealed class FilePart
{
    private const int WindowBytes = 1 << 16;

    private readonly InputReader _input;
    private readonly int _index;
    private readonly int _count;
    private bool _isLocated;
    private bool _hasJumped;

    // The position in the file of the input's first byte. Standard input need not start at 0.
    private long _origin;

    public FilePart(InputReader input, int index, int count)
    {
        (_input, _index, _count) = (input, index, count);
        RequireFile();
    }

    /// <summary>Gives the index of the last place in text where a record surely starts, or 0.</summary>
    public delegate int StartFinder(ReadOnlySpan<byte> text);

    public long Start { get; private set; }

    public long End { get; private set; }

    /// <summary>Sets Start and End, once the first bytes have shown what the file holds.</summary>
    public void Locate()
    {
        if (_isLocated)
        {
            return;
        }

        RequireFile();
        if (_input.Offset == 0 && InputEncoding.StartsWith(_input, GunzipStream.Signature))
        {
            throw Refuse("is gzip; unpack it first");
        }

        _input.StopReadingAhead();
        long size = _input.Offset + _input.Buffered.Length;
        if (_input.Source is { } file)
        {
            _origin = Seeking.Seek(file, 0, SeekOrigin.Current) - size;
            size = Seeking.LengthOf(file) - _origin;
        }

        long Boundary(int index) => (size / _count * index) + (size % _count * index / _count);
        (Start, End, _isLocated) = (Boundary(_index), Boundary(_index + 1), true);
    }

    /// <summary>Moves to a record shortly before Start without reading all that lies between. It does so once at most.</summary>
    public bool TryJump(StartFinder findStart)
    {
        if (_hasJumped || _input.Source is not { } file)
        {
            return false;
        }

        _hasJumped = true;
        _input.StopReadingAhead();
        byte[] window = new byte[WindowBytes];
        long unread = _input.Offset + _input.Buffered.Length;
        for (long end = Start; end > unread; end -= WindowBytes)
        {
            long start = Math.Max(end - WindowBytes, unread);
            int count = Seeking.ReadAt(file, _origin + start, window.AsSpan(0, (int)(end - start)));
            if (findStart(window.AsSpan(0, count)) is > 0 and int found)
            {
                var (from, to) = (_input.PositionAt(0), start + found);
                Seeking.Seek(file, _origin + to, SeekOrigin.Begin);
                _input.JumpTo(to, () => CountLines(file, from, to));
                return true;
            }
        }

        return false;
    }

    private long CountLines(Stream file, TextPosition from, long to)
    {
        try
        {
            return LineAt(file, from, to) - from.Line;
        }
        catch (Exception closed) when (closed is JokerException or ObjectDisposedException)
        {
            // An uncaught error is described after with-open has closed the file.
            using Stream? again = File.Exists(_input.Name) ? Files.OpenRead(_input.Name) : null;
            return again is null ? 0 : LineAt(again, from, to) - from.Line;
        }
    }

    private long LineAt(Stream file, TextPosition place, long offset)
    {
        byte[] window = new byte[WindowBytes];
        for (int count = 1; count > 0 && place.Offset < offset;)
        {
            count = Seeking.ReadAt(file, _origin + place.Offset,
                window.AsSpan(0, (int)Math.Min(WindowBytes, offset - place.Offset)));
            place = place.After(window.AsSpan(0, count));
        }

        return place.Line;
    }

    private void RequireFile()
    {
        if (_input.Source is { } source && !Seeking.IsPossible(source))
        {
            throw Refuse(source switch
            {
                GunzipStream => "is gzip; unpack it first",
                TranscodingStream => "is not UTF-8; convert it first",
                _ => "is a pipe or another stream; save it to a file first",
            });
        }
    }

    private JokerException Refuse(string reason) =>
        Errors.Eval($":part needs a file that can be read from any place, but {_input.Name ?? "the input"} {reason}");
}
