namespace JokerC.Stdlib.Core.Sorting;

internal interface IOrder<T>
{
    bool IsBefore(in T a, in T b);
}

/// <summary>A stable sort. .NET's own is not stable, and objects to comparators such as <c>&gt;=</c> that Joker accepts.</summary>
internal static class Sorter
{
    private const int InsertionLimit = 6;

    /// <summary>
    /// The items, of which there is at least one, in the order of their keys: by <c>compare</c> if there is no
    /// comparator.
    /// </summary>
    public static Seq Sort(object?[] items, object?[] keys, Fn? comparator)
    {
        var ranks = items.Length <= InsertionLimit ? null : (comparator, (comparator as BuiltinFn)?.DisplayName) switch
        {
            (null, _) or (_, "joker.core/compare") => Ranks.Of(keys),
            (_, "joker.core/<") => Ranks.OfNumbers(keys, isDescending: false),
            (_, "joker.core/>") => Ranks.OfNumbers(keys, isDescending: true),
            _ => null,
        };
        return ranks is not null && items.Length >= SortedSeq.ShortestWorthwhile
            ? new SortedSeq(items, ranks)
            : ArraySeq.Over(Pick(items, ranks is null ? OrderOf(keys, comparator) : RankSorter.All(ranks)), 0)!;
    }

    /// <summary>
    /// The positions of the keys, in order. Sorting those, and not the objects, spares the collector's write barrier.
    /// </summary>
    public static int[] OrderOf(object?[] keys, Fn? comparator)
    {
        var positions = new int[keys.Length];
        for (int i = 0; i < positions.Length; i++)
        {
            positions[i] = i;
        }

        MergeSort(positions.AsSpan(), new int[positions.Length / 2], new KeyOrder(keys, comparator));
        return positions;
    }

    public static object?[] Pick(object?[] items, int[] positions)
    {
        var picked = new object?[positions.Length];
        for (int i = 0; i < picked.Length; i++)
        {
            picked[i] = items[positions[i]];
        }

        return picked;
    }

    public static void MergeSort<T, TOrder>(Span<T> items, T[] scratch, TOrder order)
        where TOrder : struct, IOrder<T>
    {
        if (items.Length <= InsertionLimit)
        {
            InsertionSort(items, order);
            return;
        }

        int middle = items.Length / 2;
        MergeSort(items[..middle], scratch, order);
        MergeSort(items[middle..], scratch, order);
        if (!order.IsBefore(items[middle], items[middle - 1]))
        {
            return;
        }

        items[..middle].CopyTo(scratch);
        int left = 0;
        int right = middle;
        int target = 0;
        while (left < middle && right < items.Length)
        {
            items[target++] = order.IsBefore(items[right], scratch[left]) ? items[right++] : scratch[left++];
        }

        scratch.AsSpan(left, middle - left).CopyTo(items[target..]);
    }

    private static void InsertionSort<T, TOrder>(Span<T> items, TOrder order)
        where TOrder : struct, IOrder<T>
    {
        for (int next = 1; next < items.Length; next++)
        {
            var item = items[next];
            int place = next;
            for (; place > 0 && order.IsBefore(item, items[place - 1]); place--)
            {
                items[place] = items[place - 1];
            }

            items[place] = item;
        }
    }

    private readonly struct KeyOrder(object?[] keys, Fn? comparator) : IOrder<int>
    {
        public bool IsBefore(in int a, in int b) => comparator is null
            ? Ordering.Compare(keys[a], keys[b]) < 0
            : comparator.Invoke(keys[a], keys[b]) switch
            {
                bool isBefore => isBefore,
                long order => order < 0,
                var order when Numbers.IsNumber(order) => Numbers.Sign(order) < 0,
                var other => throw Errors.Mismatch("a Boolean or a number from the comparator", other),
            };
    }
}
