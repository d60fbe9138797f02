using System.Collections;

namespace JokerC.Runtime.Sequences;

/// <summary>A sequence, possibly empty and possibly not yet computed.</summary>
internal abstract class Seq : IHasMeta, IEnumerable<object?>
{
    /// <summary>The first item, or nil.</summary>
    public abstract object? First { get; }

    /// <summary>All but the first item, without computing any of them. Never null.</summary>
    public abstract Seq Rest { get; }

    public Seq? Next => Rest.Force();

    public virtual Map? Meta => null;

    /// <summary><c>seq</c>: computes the first item, and gives null if there is none.</summary>
    public abstract Seq? Force();

    /// <summary>A cursor that is cheaper than stepping through <see cref="Rest"/>, where there is one.</summary>
    public virtual Cursor? DirectCursor() => null;

    public Cursor Walk() => DirectCursor() ?? new SeqCursor(this);

    public virtual object WithMeta(Map? meta) => LazySeq.WithMeta(this, meta);

    public IEnumerator<object?> GetEnumerator() => new CursorEnumerator(Walk());

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override bool Equals(object? obj) => obj is Seq or Vector && Equality.SameItems(Walk(), Seqs.Walk(obj));

    public override int GetHashCode() => Equality.HashItems(Walk());

    public override string ToString() => Printer.Readable(this);

    private sealed class SeqCursor(Seq start) : Cursor
    {
        private Seq? _remaining = start;
        private Cursor? _direct;

        public override bool MoveNext()
        {
            if ((_direct ??= _remaining!.DirectCursor()) is { } direct)
            {
                _remaining = null;
                if (!direct.MoveNext())
                {
                    return false;
                }

                Current = direct.Current;
                return true;
            }

            if (_remaining!.Force() is not { } cell)
            {
                return false;
            }

            Current = cell.First;
            _remaining = cell.Rest;
            return true;
        }
    }
}
