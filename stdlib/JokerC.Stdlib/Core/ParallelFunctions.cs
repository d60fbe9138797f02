using JokerC.Runtime.Blocks;
using JokerC.Runtime.Formats;

namespace JokerC.Stdlib.Core;

/// <summary>Has the first steps of a loop over a stream run beside the loop, for <c>ahead__</c>.</summary>
internal static class ParallelFunctions
{
    /// <summary>Like <c>keep</c>, for a function that has no effect and so may run early on any thread.</summary>
    public static CursorSeq KeepAhead(object? f, bool onlyLooksUp, object? coll) =>
        new(new KeepAheadCursor(new Stage(Calls.Target(f), ReadsOnlyFields: onlyLooksUp), coll));

    /// <summary>
    /// Steps through the cells that are realised. If it then owns a reader's cursor, it offers the stage to its
    /// workers.
    /// </summary>
    private sealed class KeepAheadCursor(Stage stage, object? source) : Cursor
    {
        private object? _unwalked = source;
        private Cursor? _items;
        private RecordCursor? _records;

        // An item stays here while the stage throws for it.
        private object? _item;
        private bool _isHolding;

        public override bool MoveNext()
        {
            while (_isHolding || TakeItem())
            {
                _isHolding = true;
                object? result = _records is { IsStaged: true } ? _item : stage.Function.Invoke(_item);
                _isHolding = false;
                if (result is not null)
                {
                    Current = result;
                    return true;
                }
            }

            return false;
        }

        private bool TakeItem()
        {
            if (_items is null)
            {
                if (_unwalked is CursorSeq { IsRealized: true } cell && cell.Force() is not null)
                {
                    (_item, _unwalked) = (cell.First, cell.Rest);
                    return true;
                }

                (_items, _unwalked) = (Seqs.Walk(_unwalked), null);
                _records = _items as RecordCursor;
                _records?.Offer(stage);
            }

            bool hasItem = _items.MoveNext();
            _item = _items.Current;
            return hasItem;
        }
    }
}
