using System.Numerics;

namespace JokerC.Stdlib.Core.Sorting;

/// <summary>Puts positions in the order of their <see cref="Ranks"/>, and equal ones in their own order.</summary>
internal static class RankSorter
{
    private const int DigitBits = 11;
    private const int MostDigits = 4;
    private const int FewestForDigits = 1024;

    public static int[] All(Column[] keys)
    {
        long[][] columns = Ranks.AsNumbers(keys);
        var ranked = new Ranked[columns[0].Length];
        for (int i = 0; i < ranked.Length; i++)
        {
            ranked[i].Index = i;
        }

        Sort(ranked, new Ranked[ranked.Length], columns, 0);
        return Array.ConvertAll(ranked, each => each.Index);
    }

    /// <summary>The first few positions, in one pass that keeps the best so far.</summary>
    public static int[] Least(Column[] columns, int count)
    {
        var least = new int[count];
        int held = 0;
        for (int next = 0; next < columns[0].Length; next++)
        {
            if (held == count && !IsBefore(columns, next, least[count - 1]))
            {
                continue;
            }

            int place = held < count ? held++ : count - 1;
            for (; place > 0 && IsBefore(columns, next, least[place - 1]); place--)
            {
                least[place] = least[place - 1];
            }

            least[place] = next;
        }

        return least;
    }

    private static bool IsBefore(Column[] columns, int left, int right)
    {
        foreach (var column in columns)
        {
            if (column.Compare(left, right) is var order and not 0)
            {
                return order < 0;
            }
        }

        return false;
    }

    /// <summary>Sorts by one column, then each run of equal ranks by the next.</summary>
    private static void Sort(Span<Ranked> items, Ranked[] scratch, long[][] columns, int level)
    {
        var (least, greatest) = (long.MaxValue, long.MinValue);
        foreach (ref var item in items)
        {
            item.Rank = columns[level][item.Index];
            (least, greatest) = (Math.Min(least, item.Rank), Math.Max(greatest, item.Rank));
        }

        int bits = 64 - BitOperations.LeadingZeroCount((ulong)(greatest - least));
        if (items.Length >= FewestForDigits && bits <= MostDigits * DigitBits)
        {
            SortByDigits(items, scratch.AsSpan(0, items.Length), least, bits);
        }
        else
        {
            Sorter.MergeSort(items, scratch, default(RankOrder));
        }

        for (int start = 0, end = 0; level + 1 < columns.Length && start < items.Length; start = end)
        {
            while (end < items.Length && items[end].Rank == items[start].Rank)
            {
                end++;
            }

            if (end - start > 1)
            {
                Sort(items[start..end], scratch, columns, level + 1);
            }
        }
    }

    // A radix sort, from the least significant digit of each rank's distance from the least.
    private static void SortByDigits(Span<Ranked> items, Span<Ranked> scratch, long least, int bits)
    {
        const int Mask = (1 << DigitBits) - 1;
        Span<int> starts = stackalloc int[Mask + 1];
        for (int shift = 0; shift < bits; shift += DigitBits)
        {
            starts.Clear();
            foreach (ref var item in items)
            {
                starts[(int)((item.Rank - least) >> shift) & Mask]++;
            }

            for (int digit = 0, start = 0; digit <= Mask; digit++)
            {
                (starts[digit], start) = (start, start + starts[digit]);
            }

            foreach (ref var item in items)
            {
                scratch[starts[(int)((item.Rank - least) >> shift) & Mask]++] = item;
            }

            scratch.CopyTo(items);
        }
    }

    private struct Ranked
    {
        public long Rank;
        public int Index;
    }

    private readonly struct RankOrder : IOrder<Ranked>
    {
        public bool IsBefore(in Ranked a, in Ranked b) => a.Rank < b.Rank;
    }
}
