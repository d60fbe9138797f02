namespace JokerC.Cli.Expressions;

/// <summary>Keeps back what is written to standard output and error, in order, until it is released or dropped.</summary>
internal sealed class HeldOutput
{
    private readonly DescriptorStream[] _streams =
        [(DescriptorStream)StandardStreams.Output.Target, (DescriptorStream)StandardStreams.Error.Target];

    private readonly Queue<Chunk> _held = [];
    private bool _isHolding = true;

    public HeldOutput()
    {
        foreach (var stream in _streams)
        {
            stream.Diversion = bytes => Hold(stream, bytes);
        }
    }

    public void Release()
    {
        while (TakeNext() is var (stream, bytes))
        {
            stream.WriteDirectly(bytes);
        }
    }

    public void Drop()
    {
        StandardStreams.FlushAll();
        while (TakeNext() is not null)
        {
        }
    }

    private bool Hold(DescriptorStream stream, ReadOnlySpan<byte> bytes)
    {
        lock (_held)
        {
            if (_isHolding)
            {
                _held.Enqueue(new Chunk(stream, bytes.ToArray()));
            }

            return _isHolding;
        }
    }

    // Holding ends only when nothing is left, so that no later write overtakes an earlier one.
    private Chunk? TakeNext()
    {
        lock (_held)
        {
            _isHolding = _held.TryDequeue(out var next);
            return next;
        }
    }

    // A class, because a queue of tuples is not precompiled, and the JIT would slow every start.
    private sealed record Chunk(DescriptorStream Stream, byte[] Bytes);
}
