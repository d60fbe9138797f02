namespace JokerC.Stdlib.Core.Cursors;

/// <summary><c>filter</c> and <c>remove</c>: the items for which the predicate's truth is the wanted one.</summary>
internal sealed class FilterCursor(Callable predicate, object? source, bool wanted) : Cursor
{
    private Upstream _input = new(source);

    public override bool MoveNext()
    {
        while (_input.Peek())
        {
            bool isKept = Boxes.IsTruthy(predicate.Invoke(_input.Item)) == wanted;
            var item = _input.Release();
            if (isKept)
            {
                Current = item;
                return true;
            }
        }

        return false;
    }
}

/// <summary><c>keep</c>.</summary>
internal sealed class KeepCursor(Callable function, object? source) : Cursor
{
    private Upstream _input = new(source);

    public override bool MoveNext()
    {
        while (_input.Peek())
        {
            var result = function.Invoke(_input.Item);
            _input.Release();
            if (result is not null)
            {
                Current = result;
                return true;
            }
        }

        return false;
    }
}

/// <summary><c>distinct</c>.</summary>
internal sealed class DistinctCursor(object? source) : Cursor
{
    private readonly SetBuilder _seen = new();
    private Upstream _input = new(source);

    public override bool MoveNext()
    {
        while (_input.Peek())
        {
            bool isNew = _seen.Add(_input.Item);
            Current = _input.Release();
            if (isNew)
            {
                return true;
            }
        }

        return false;
    }
}

/// <summary><c>dedupe</c>.</summary>
internal sealed class DedupeCursor(object? source) : Cursor
{
    private Upstream _input = new(source);
    private bool _hasStarted;

    public override bool MoveNext()
    {
        while (_input.Peek())
        {
            bool isRepeat = _hasStarted && Equality.Equal(Current, _input.Item);
            var item = _input.Release();
            if (!isRepeat)
            {
                Current = item;
                return _hasStarted = true;
            }
        }

        return false;
    }
}
