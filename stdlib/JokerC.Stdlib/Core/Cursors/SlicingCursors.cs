namespace JokerC.Stdlib.Core.Cursors;

/// <summary><c>take</c>.</summary>
internal sealed class TakeCursor(long remaining, object? source) : Cursor
{
    private Upstream _input = new(source);

    public override bool MoveNext()
    {
        if (remaining <= 0 || !_input.Peek())
        {
            return false;
        }

        Current = _input.Release();
        remaining--;
        return true;
    }
}

/// <summary><c>take-while</c>.</summary>
internal sealed class TakeWhileCursor(Callable predicate, object? source) : Cursor
{
    private Upstream _input = new(source);

    public override bool MoveNext()
    {
        if (!_input.Peek() || !Boxes.IsTruthy(predicate.Invoke(_input.Item)))
        {
            return false;
        }

        Current = _input.Release();
        return true;
    }
}

/// <summary><c>take-nth</c>. A step of zero gives the first item for ever.</summary>
internal sealed class TakeNthCursor(long step, object? source) : Cursor
{
    private Upstream _input = new(source);
    private long _toSkip;

    public override bool MoveNext()
    {
        for (; _input.Peek(); _toSkip--)
        {
            if (_toSkip == 0)
            {
                Current = _input.Item;
                _toSkip = step;
                return true;
            }

            _input.Release();
        }

        return false;
    }
}

/// <summary><c>drop-last</c>: stays a number of items behind its input.</summary>
internal sealed class DropLastCursor(long count, object? source) : Cursor
{
    private readonly Queue<object?> _behind = new();
    private Upstream _input = new(source);

    public override bool MoveNext()
    {
        while (_input.Peek())
        {
            _behind.Enqueue(_input.Release());
            if (_behind.Count > count)
            {
                Current = _behind.Dequeue();
                return true;
            }
        }

        return false;
    }
}
