namespace JokerC.Stdlib.Core.Combinators;

/// <summary><c>memoize</c>. The function runs outside the lock, since it may recurse or wait.</summary>
internal sealed class Memoized(Callable inner) : Wrapper(inner)
{
    // A lone argument is its own key, so it needs a table apart from the vectors of other arities.
    private readonly EntryTable _byArgument = new();
    private readonly EntryTable _byArguments = new();
    private SessionLock _lock;

    public override object? Invoke(object? a) => TryRecall(_byArgument, a, out var known) ? known : Remember(_byArgument, a, Inner.Invoke(a));

    public override object? Invoke(object? a, object? b)
    {
        var key = Vector.Pair(a, b);
        return TryRecall(_byArguments, key, out var known) ? known : Remember(_byArguments, key, Inner.Invoke(a, b));
    }

    public override object? InvokeMany(object?[] arguments)
    {
        var key = Vector.Of(Arrays.Copy(arguments));
        return TryRecall(_byArguments, key, out var known) ? known : Remember(_byArguments, key, Inner.Apply(arguments));
    }

    private bool TryRecall(EntryTable table, object? key, out object? result)
    {
        _lock.Enter();
        try
        {
            return table.TryGet(key, out result);
        }
        finally
        {
            _lock.Exit();
        }
    }

    private object? Remember(EntryTable table, object? key, object? result)
    {
        _lock.Enter();
        try
        {
            return table.Slot(key, out _) = result;
        }
        finally
        {
            _lock.Exit();
        }
    }
}
