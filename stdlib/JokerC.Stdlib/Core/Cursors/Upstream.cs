using System.Runtime.CompilerServices;

namespace JokerC.Stdlib.Core.Cursors;

/// <summary>
/// The input of a lazy function. It is opened when first needed, and holds each item until that is released, so that a
/// step that throws meets the same item when it is tried again.
/// </summary>
internal struct Upstream(object? source)
{
    private object? _source = source;
    private Cursor? _cursor;
    private bool _isHolding;

    /// <summary>The item that <see cref="Peek"/> found.</summary>
    public readonly object? Item => _cursor!.Current;

    /// <summary>Whether there is an item, fetching one unless one is held. It may be called again after the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Peek()
    {
        if (_isHolding)
        {
            return true;
        }

        StackGuard.CheckRoom();
        if ((_cursor ?? Open()).MoveNext())
        {
            return _isHolding = true;
        }

        _cursor = null;
        return false;
    }

    /// <summary>Lets go of the held item, and gives it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public object? Release()
    {
        _isHolding = false;
        return Item;
    }

    public static Upstream[] OfEach(object?[] sources)
    {
        var inputs = new Upstream[sources.Length];
        for (int i = 0; i < inputs.Length; i++)
        {
            inputs[i] = new Upstream(sources[i]);
        }

        return inputs;
    }

    /// <summary>Whether each has an item. Like Joker, it looks at them all, even after one has ended.</summary>
    public static bool PeekAll(Upstream[] inputs)
    {
        bool haveItems = true;
        foreach (ref var input in inputs.AsSpan())
        {
            haveItems &= input.Peek();
        }

        return haveItems;
    }

    // The source is dropped so that its head can be collected; opening again after the end then walks nil.
    private Cursor Open()
    {
        _cursor = Seqs.Walk(_source);
        _source = null;
        return _cursor;
    }
}
