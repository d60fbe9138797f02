namespace JokerC.Stdlib.Core;

/// <summary>
/// A stable merge sort. .NET's own sort is not stable, and objects to comparators such as <c>&gt;=</c> that Joker accepts.
/// </summary>
internal static class Sorter
{
    private const int InsertionLimit = 6;

    private interface IOrder<T>
    {
        bool IsBefore(in T a, in T b);
    }

    /// <summary>The items in the order of their keys: by <c>compare</c> when there is no comparator.</summary>
    public static object?[] Sort(object?[] items, object?[] keys, Fn? comparator)
    {
        int direction = comparator?.DisplayName switch
        {
            null or "joker.core/<" or "joker.core/compare" when comparator is null or BuiltinFn => 1,
            "joker.core/>" when comparator is BuiltinFn => -1,
            _ => 0,
        };
        var sorted = new object?[items.Length];
        if (direction != 0 && RanksOf(keys, isDescending: direction < 0) is { } ranks)
        {
            MergeSort(ranks, default(RankOrder));
            for (int i = 0; i < sorted.Length; i++)
            {
                sorted[i] = items[ranks[i].Index];
            }

            return sorted;
        }

        // Sorting indexes, and not the objects, spares the collector's write barrier on every move.
        var indexes = new int[items.Length];
        for (int i = 0; i < indexes.Length; i++)
        {
            indexes[i] = i;
        }

        MergeSort(indexes, new KeyOrder(keys, comparator));
        for (int i = 0; i < sorted.Length; i++)
        {
            sorted[i] = items[indexes[i]];
        }

        return sorted;
    }

    /// <summary>The keys as plain integers in the same order, if they are all Ints or all Doubles other than NaN.</summary>
    private static Ranked[]? RanksOf(object?[] keys, bool isDescending)
    {
        bool areInts = keys[0] is long;
        if (!areInts && keys[0] is not double)
        {
            return null;
        }

        var ranks = new Ranked[keys.Length];
        for (int i = 0; i < keys.Length; i++)
        {
            long rank;
            switch (keys[i])
            {
                case long whole when areInts:
                    rank = whole;
                    break;
                case double real when !areInts && !double.IsNaN(real):
                    long magnitude = BitConverter.DoubleToInt64Bits(Math.Abs(real));
                    rank = real < 0 ? -magnitude : magnitude;
                    break;
                default:
                    return null;
            }

            ranks[i] = new Ranked(isDescending ? ~rank : rank, i);
        }

        return ranks;
    }

    private static void MergeSort<T, TOrder>(T[] items, TOrder order)
        where TOrder : struct, IOrder<T> => MergeSort(items.AsSpan(), new T[items.Length / 2], order);

    private static void MergeSort<T, TOrder>(Span<T> items, T[] scratch, TOrder order)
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

    private readonly struct Ranked(long rank, int index)
    {
        public long Rank => rank;

        public int Index => index;
    }

    private readonly struct RankOrder : IOrder<Ranked>
    {
        public bool IsBefore(in Ranked a, in Ranked b) => a.Rank < b.Rank;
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
