namespace JokerC.Stdlib.Core.Cursors;

/// <summary>What a step of <c>for</c> gives in place of an item when a :when or :while clause fails.</summary>
internal sealed class ForSignal
{
    private ForSignal()
    {
    }

    public static ForSignal Skip { get; } = new();

    public static ForSignal Stop { get; } = new();
}

/// <summary>The innermost level of <c>for</c>.</summary>
internal sealed class ForMapCursor(Callable step, object? source) : Cursor
{
    private Upstream _input = new(source);

    public override bool MoveNext()
    {
        while (_input.Peek())
        {
            var result = step.Invoke(_input.Item);
            _input.Release();
            if (result is not ForSignal signal)
            {
                Current = result;
                return true;
            }

            if (signal == ForSignal.Stop)
            {
                break;
            }
        }

        return false;
    }
}

/// <summary>An outer level of <c>for</c>: each step gives the whole sequence of the next level.</summary>
internal sealed class ForCatCursor(Callable step, object? source) : Cursor
{
    private readonly ForMapCursor _levels = new(step, source);
    private Cursor? _level;

    public override bool MoveNext()
    {
        while (_level?.MoveNext() != true)
        {
            _level = null;
            if (!_levels.MoveNext())
            {
                return false;
            }

            // The macro makes each level for this cursor alone.
            _level = Seqs.Walk(CursorSeq.Own(_levels.Current));
        }

        Current = _level.Current;
        return true;
    }
}
