namespace JokerC.Stdlib.Core.Cursors;

/// <summary>What a partition does when its input ends inside a group.</summary>
internal enum ShortGroup
{
    Drop,
    Keep,
    PadAndStop,
}

/// <summary><c>partition</c>, <c>partition-all</c> and their vector twins: a window that moves over the input.</summary>
internal sealed class PartitionCursor(object? size, object? step, object? source, ShortGroup shortGroup, bool makesVectors, object? pad = null) : Cursor
{
    private readonly long _size = Counts.From(size);
    private readonly long _step = Counts.From(step);
    private readonly List<object?> _window = [];
    private Upstream _input = new(source);
    private long _toSkip;
    private bool _hasEnded;

    public override bool MoveNext()
    {
        if (_hasEnded || !Fill())
        {
            return false;
        }

        // Joker compares with =, so no group is ever of size 2.0 or -1.
        if (shortGroup != ShortGroup.Keep && !EqualityFunctions.Equal(size, _window.Count))
        {
            if (shortGroup == ShortGroup.Drop)
            {
                return false;
            }

            var padded = SlicingFunctions.Take(_size, ConcatSeq.Of(ArraySeq.Over(_window.ToArray(), 0), pad));
            Current = makesVectors ? Vector.Of(Seqs.ToArray(padded)) : padded;
            return _hasEnded = true;
        }

        var group = _window.ToArray();
        Current = makesVectors ? Vector.Of(group) : ArraySeq.Over(group, 0) ?? PersistentList.Empty;
        int left = (int)Math.Min(_step, group.Length);
        _window.RemoveRange(0, left);
        _toSkip = _step - left;
        return true;
    }

    private bool Fill()
    {
        for (; _toSkip > 0 && _input.Peek(); _toSkip--)
        {
            _input.Release();
        }

        while (_window.Count < _size && _input.Peek())
        {
            _window.Add(_input.Release());
        }

        return _window.Count > 0 || _input.Peek();
    }
}

/// <summary><c>partition-by</c>.</summary>
internal sealed class PartitionByCursor(Callable function, object? source) : Cursor
{
    private readonly List<object?> _run = [];
    private Upstream _input = new(source);
    private object? _key;

    public override bool MoveNext()
    {
        while (_input.Peek())
        {
            var key = function.Invoke(_input.Item);
            if (_run.Count == 0)
            {
                _key = key;
            }

            bool hasRunEnded = _run.Count > 0 && !Equality.Equal(_key, key);
            if (hasRunEnded)
            {
                EndRun();
                _key = key;
            }

            _run.Add(_input.Release());
            if (hasRunEnded)
            {
                return true;
            }
        }

        return EndRun();
    }

    private bool EndRun()
    {
        Current = ArraySeq.Over(_run.ToArray(), 0);
        _run.Clear();
        return Current is not null;
    }
}
