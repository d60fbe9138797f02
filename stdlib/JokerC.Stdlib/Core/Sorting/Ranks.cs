using System.Text;

namespace JokerC.Stdlib.Core.Sorting;

/// <summary>One part of every sort key: either integers in the same order, or texts.</summary>
internal readonly record struct Column(long[]? Numbers, string[]? Texts)
{
    public int Length => Numbers?.Length ?? Texts!.Length;

    public int Compare(int left, int right) =>
        Numbers is null ? Ordering.CompareText(Texts![left], Texts[right]) : Numbers[left].CompareTo(Numbers[right]);
}

/// <summary>
/// Turns sort keys into columns of plain integers that are in the same order, the most significant column first. That
/// is possible where no comparison can fail: the keys are all of one kind, or vectors that agree position by position.
/// </summary>
internal static class Ranks
{
    private const int MostColumns = 12;
    private const int CharsPerColumn = 8;
    private const int LongestPackedText = 4 * CharsPerColumn;

    /// <summary>Null if the keys, of which there is at least one, must be compared as they are.</summary>
    public static Column[]? Of(object?[] keys)
    {
        List<Column> columns = [];
        return TryAdd(columns, keys.Length, i => Tagged.Of(keys[i]), mayBeVector: true) ? [.. columns] : null;
    }

    /// <summary>The ranks for <c>&lt;</c> or <c>&gt;</c>, which take only numbers.</summary>
    public static Column[]? OfNumbers(object?[] keys, bool isDescending)
    {
        if (keys[0] is not (long or double) || Of(keys) is not [{ Numbers: { } column }])
        {
            return null;
        }

        for (int i = 0; isDescending && i < column.Length; i++)
        {
            column[i] = ~column[i];
        }

        return [new Column(column, null)];
    }

    /// <summary>The columns with their texts ranked too, which only a full sort needs.</summary>
    public static long[][] AsNumbers(Column[] columns)
    {
        List<long[]> ranks = [];
        foreach (var column in columns)
        {
            if (column.Numbers is { } numbers)
            {
                ranks.Add(numbers);
            }
            else
            {
                AddRanksOfTexts(ranks, column.Texts!);
            }
        }

        return [.. ranks];
    }

    private static bool TryAdd(List<Column> columns, int count, Func<int, Tagged> keyAt, bool mayBeVector)
    {
        var first = keyAt(0);
        if (first.Reference is Vector { Count: var length })
        {
            return mayBeVector && length is > 0 and <= MostColumns && TryAddVectors(columns, count, keyAt, length);
        }

        if (first.Reference is string or Keyword)
        {
            return TryAddTexts(columns, count, keyAt, areKeywords: first.Reference is Keyword);
        }

        var column = new long[count];
        columns.Add(new Column(column, null));
        for (int i = 0; i < count; i++)
        {
            var key = keyAt(i);
            if (first.IsInt && key.IsInt)
            {
                column[i] = key.Bits;
            }
            else if (first.IsDouble && key.IsDouble && !double.IsNaN(key.Real))
            {
                long magnitude = BitConverter.DoubleToInt64Bits(Math.Abs(key.Real));
                column[i] = key.Real < 0 ? -magnitude : magnitude;
            }
            else if (first.Reference is Rune && key.Reference is Rune character)
            {
                column[i] = character.Value;
            }
            else
            {
                return false;
            }
        }

        return true;
    }

    private static bool TryAddVectors(List<Column> columns, int count, Func<int, Tagged> keyAt, int length)
    {
        var vectors = new Vector[count];
        for (int i = 0; i < count; i++)
        {
            if (keyAt(i).Reference is not Vector vector || vector.Count != length)
            {
                return false;
            }

            vectors[i] = vector;
        }

        for (int position = 0; position < length; position++)
        {
            if (!TryAdd(columns, count, i => vectors[i].TaggedAt(position), mayBeVector: false))
            {
                return false;
            }
        }

        return true;
    }

    private static bool TryAddTexts(List<Column> columns, int count, Func<int, Tagged> keyAt, bool areKeywords)
    {
        var texts = new string[count];
        for (int i = 0; i < count; i++)
        {
            if ((areKeywords ? (keyAt(i).Reference as Keyword)?.FullName : keyAt(i).Reference as string) is not { } text)
            {
                return false;
            }

            texts[i] = text;
        }

        columns.Add(new Column(null, texts));
        return true;
    }

    private static void AddRanksOfTexts(List<long[]> ranks, string[] texts)
    {
        int longest = 1;
        foreach (string text in texts)
        {
            longest = Math.Max(longest, text.Length);
            if (longest > LongestPackedText || text.AsSpan().ContainsAnyExceptInRange('\u0001', '\u00FF'))
            {
                ranks.Add(PlacesOf(texts));
                return;
            }
        }

        for (int start = 0; start < longest; start += CharsPerColumn)
        {
            ranks.Add(Packed(texts, start, Math.Min(CharsPerColumn, longest - start)));
        }
    }

    /// <summary>Some characters of each text as the digits of a number, with zeros past its end.</summary>
    private static long[] Packed(string[] texts, int start, int width)
    {
        var column = new long[texts.Length];
        for (int i = 0; i < column.Length; i++)
        {
            long digits = 0;
            for (int at = start; at < start + width; at++)
            {
                digits = (digits << 8) | (at < texts[i].Length ? texts[i][at] : 0L);
            }

            column[i] = digits ^ long.MinValue;
        }

        return column;
    }

    /// <summary>The place of each text among the distinct ones.</summary>
    private static long[] PlacesOf(string[] texts)
    {
        var distinct = new EntryTable();
        var column = Array.ConvertAll(texts, text => (long)distinct.Intern(text));
        var keys = new object?[distinct.Count];
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = distinct[i].Key;
        }

        var places = new int[keys.Length];
        int place = 0;
        foreach (int index in Sorter.OrderOf(keys, null))
        {
            places[index] = place++;
        }

        return Array.ConvertAll(column, index => (long)places[index]);
    }
}
