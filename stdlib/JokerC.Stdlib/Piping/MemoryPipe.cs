namespace JokerC.Stdlib.Piping;

/// <summary>A pipe with no buffer: a write waits until all of it has been read. Other go blocks run during any wait.</summary>
internal sealed class MemoryPipe : SequentialStream
{
    private readonly object _gate = new();
    private ReadOnlyMemory<byte> _offered;
    private long _writesTaken;
    private bool _isReaderClosed;
    private bool _isWriterClosed;

    private bool IsClosed => _isReaderClosed || _isWriterClosed;

    public Vector Ends() => Vector.Of([new ReadEnd(this), new WriteEnd(this)]);

    public override int Read(Span<byte> buffer)
    {
        StandardStreams.FlushAll();
        using var waiting = Scheduler.Waiting();
        lock (_gate)
        {
            WaitUntil(() => !_offered.IsEmpty);
            if (IsClosed)
            {
                return _isReaderClosed ? throw Closed("read") : 0;
            }

            int count = Math.Min(buffer.Length, _offered.Length);
            _offered.Span[..count].CopyTo(buffer);
            _offered = _offered[count..];
            _writesTaken += _offered.IsEmpty ? 1 : 0;
            Monitor.PulseAll(_gate);
            return count;
        }
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        StandardStreams.FlushAll();
        using var waiting = Scheduler.Waiting();
        lock (_gate)
        {
            WaitUntil(() => _offered.IsEmpty);
            long earlier = _writesTaken;
            if (!IsClosed && buffer.IsEmpty)
            {
                return;
            }

            _offered = buffer.ToArray();
            Monitor.PulseAll(_gate);
            WaitUntil(() => _writesTaken > earlier);
            if (_writesTaken == earlier)
            {
                throw Closed("write");
            }
        }
    }

    private static JokerException Closed(string operation) => Errors.Eval($"Cannot {operation}: the pipe is closed");

    private void WaitUntil(Func<bool> isReady)
    {
        while (!IsClosed && !isReady())
        {
            Monitor.Wait(_gate);
        }
    }

    private void CloseEnd(bool isReader)
    {
        lock (_gate)
        {
            _isReaderClosed |= isReader;
            _isWriterClosed |= !isReader;
            Monitor.PulseAll(_gate);
        }
    }

    private sealed class ReadEnd(MemoryPipe pipe) : ReaderValue(new InputReader(pipe)), IClosable
    {
        public void Close() => pipe.CloseEnd(isReader: true);
    }

    private sealed class WriteEnd(MemoryPipe pipe) : WriterValue(new OutputWriter(pipe, Buffering.None)), IClosable
    {
        public void Close() => pipe.CloseEnd(isReader: false);
    }
}
