namespace JokerC.Runtime.Sequences;

/// <summary>
/// One seqable value followed by another. Concatenations that are nested and not yet realised are rotated to the
/// right in a loop, so a million of them need no stack, and a queue made of them costs constant time an item.
/// </summary>
/// <remarks>It takes no lock: the parts remember their own items, so realising twice does no harm.</remarks>
internal sealed class ConcatSeq : Seq, IPending
{
    // A function that puts itself first in a lazy-cat never gives an item, and must fail before it fills memory.
    private const int MostNestedBodies = 2_500_000;

    private readonly bool _isStart;
    private volatile object? _left;
    private volatile object? _right;
    private volatile bool _isRealized;
    private bool _endsInNil;
    private Seq? _cell;

    private ConcatSeq(object? left, object? right, bool isStart = false)
    {
        _left = left;
        _right = right;
        _isStart = isStart;
    }

    public bool IsRealized => _isRealized;

    public override object? First => Force()?.First;

    public override Seq Rest => Force()?.Rest ?? PersistentList.Empty;

    public override bool StandsForNil => _endsInNil;

    // The parts are read first: they are dropped only after the sequence counts as realised.
    private bool HasNoParts => _left is null && _right is null && !_isRealized;

    // Not through a span: that would stay in the caller's frame, and hold the heads of both parts.
    public static Seq Of(object? first, object? second) => new ConcatSeq(first, second, isStart: true);

    public static Seq Of(ReadOnlySpan<object?> parts)
    {
        // A search by mapcat ends in very many empty parts, which need not be kept. The last says whether the end is nil.
        object? left = parts.IsEmpty ? null : parts[^1];
        object? right = null;
        for (int i = parts.Length - 2; i >= 0; i--)
        {
            if (parts[i] is not (null or ConcatSeq { HasNoParts: true }))
            {
                (left, right) = (parts[i], right is null ? left : new ConcatSeq(left, right));
            }
        }

        return new ConcatSeq(right is null && left is ConcatSeq { HasNoParts: true } ? null : left, right, isStart: true);
    }

    public override Seq? Force() => _isRealized ? _cell : Realize();

    // The first cell is always made, so that the rotations that lead to it are done only once.
    public override Cursor? DirectCursor() => _isStart || _isRealized ? null : new PartsCursor(this);

    /// <summary>Regroups a concatenation until its left part is neither a lazy-seq nor one that has yet to be realised.</summary>
    private static void Rotate(ref object? left, ref object? right)
    {
        for (int bodies = 0; left is ConcatSeq or LazySeq;)
        {
            if (left is LazySeq lazy)
            {
                left = ++bodies < MostNestedBodies ? lazy.RunBody() : throw Errors.Eval("Stack overflow: lazy sequences are nested too deeply");
                continue;
            }

            var inner = (ConcatSeq)left;
            var (innerLeft, innerRight) = (inner._left, inner._right);
            if (inner._isRealized)
            {
                return;
            }

            left = innerLeft;
            right = right is null ? innerRight : innerRight is null ? right : new ConcatSeq(innerRight, right);
        }
    }

    private Seq? Realize()
    {
        StackGuard.Check();
        object? left = this;
        object? right = null;
        Seq? cell;
        while (true)
        {
            Rotate(ref left, ref right);
            cell = Seqs.Of(left);
            if (cell is not null || right is null)
            {
                break;
            }

            (left, right) = (right, null);
        }

        _endsInNil = cell is null && left is null or Seq { StandsForNil: true };
        _cell = cell = cell is null || right is null ? Unlisted(cell) : new Cons(cell.First, new ConcatSeq(cell.Rest, right));
        _isRealized = true;
        _left = _right = null;
        return cell;
    }

    // Lazy parts are stepped through here and not by cursors of their own, which would nest as deep as a recursive concat.
    private sealed class PartsCursor(object? left) : Cursor
    {
        private object? _left = left;
        private object? _right;
        private Cursor? _items;

        public override bool MoveNext()
        {
            while (true)
            {
                if (_items is { } items)
                {
                    if (items.MoveNext())
                    {
                        Current = items.Current;
                        return true;
                    }

                    _items = null;
                }
                else if (_left is not null)
                {
                    if (StepLeft())
                    {
                        return true;
                    }
                }
                else if (_right is null)
                {
                    return false;
                }
                else
                {
                    (_left, _right) = (_right, null);
                }
            }
        }

        private bool StepLeft()
        {
            StackGuard.Check();
            Rotate(ref _left, ref _right);
            if (_left is not Seq seq || seq is CountedSeq)
            {
                _items = Seqs.Walk(_left);
                _left = null;
                return false;
            }

            var cell = seq.Force();
            Current = cell?.First;
            _left = cell?.Rest;
            return cell is not null;
        }
    }
}
