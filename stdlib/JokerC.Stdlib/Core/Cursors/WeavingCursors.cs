namespace JokerC.Stdlib.Core.Cursors;

/// <summary><c>interleave</c>: a round starts only when every input has an item for it.</summary>
internal sealed class InterleaveCursor(object?[] sources) : Cursor
{
    private readonly Upstream[] _inputs = Upstream.OfEach(sources);
    private int _next;

    public override bool MoveNext()
    {
        if (_next == 0 && (_inputs.Length == 0 || !Upstream.PeekAll(_inputs)))
        {
            return false;
        }

        Current = _inputs[_next].Release();
        _next = (_next + 1) % _inputs.Length;
        return true;
    }
}

/// <summary><c>interpose</c>.</summary>
internal sealed class InterposeCursor(object? separator, object? source) : Cursor
{
    private Upstream _input = new(source);
    private bool _isSeparatorNext;

    public override bool MoveNext()
    {
        if (!_input.Peek())
        {
            return false;
        }

        Current = _isSeparatorNext ? separator : _input.Release();
        _isSeparatorNext = !_isSeparatorNext;
        return true;
    }
}
