namespace JokerC.Stdlib.Core.Sorting;

/// <summary>
/// The result of a long sort by <see cref="Ranks"/>, which can neither fail nor be seen to run. So it finds only the first
/// few items until more are asked for, and <c>first</c> or <c>take</c> of it costs one pass.
/// </summary>
internal sealed class SortedSeq : CountedSeq, ITyped
{
    public const int ShortestWorthwhile = 1024;

    private const int FirstFew = 32;

    private readonly Progress _progress;
    private readonly int _start;

    public SortedSeq(object?[] items, Column[] ranks) => _progress = new Progress(items, ranks);

    private SortedSeq(Progress progress, int start) => (_progress, _start) = (progress, start);

    public override int Count => _progress.Count - _start;

    public override object? First => _progress.Through(_start)[_start];

    public override Seq Rest => Count > 1 ? Skip(1) : PersistentList.Empty;

    public string TypeName => "ArraySeq";

    public override CountedSeq Skip(int count) => new SortedSeq(_progress, _start + count);

    public override object WithMeta(Map? meta) => ArraySeq.Over(_progress.Through(_progress.Count - 1), _start)!.WithMeta(meta);

    public override Cursor DirectCursor() => new SortedCursor(_progress, _start);

    // Threads that race here do the same work twice, and agree.
    private sealed class Progress(object?[] items, Column[] ranks)
    {
        private volatile Tuple<object?[], Column[]>? _unsorted = new(items, ranks);
        private volatile object?[] _firstFew = [];
        private volatile object?[]? _all;

        public int Count { get; } = items.Length;

        /// <summary>The sorted items, at least as far as a position.</summary>
        public object?[] Through(int position)
        {
            if (_unsorted is not { Item1: var source, Item2: var columns })
            {
                return _all!;
            }

            if (position < FirstFew)
            {
                return _firstFew.Length > 0 ? _firstFew : _firstFew = Sorter.Pick(source, RankSorter.Least(columns, FirstFew));
            }

            _all = Sorter.Pick(source, RankSorter.All(columns));
            _unsorted = null;
            return _all;
        }
    }

    private sealed class SortedCursor(Progress progress, int index) : Cursor
    {
        private object?[] _known = [];

        public override bool MoveNext()
        {
            if (index >= progress.Count)
            {
                return false;
            }

            if (index >= _known.Length)
            {
                _known = progress.Through(index);
            }

            Current = _known[index++];
            return true;
        }
    }
}
