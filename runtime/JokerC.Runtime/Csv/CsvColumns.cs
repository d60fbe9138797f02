namespace JokerC.Runtime.Csv;

/// <summary>The keys that a header gives to the fields of later records.</summary>
internal sealed class CsvColumns
{
    private readonly object?[] _keys;

    // For each number of fields, since a record may lack the last ones.
    private readonly Shape?[] _shapes;

    public CsvColumns(CsvRow header, bool asKeywords)
    {
        NamedCount = FilledCount(header, 0);
        _keys = DistinctNames(header);
        for (int i = 0; i < _keys.Length && asKeywords; i++)
        {
            _keys[i] = Keyword.Intern((string)_keys[i]!);
        }

        _shapes = new Shape?[_keys.Length + 1];
        Named = ShapeOf(NamedCount);
    }

    /// <summary>The number of columns up to the last that has a name.</summary>
    public int NamedCount { get; }

    /// <summary>The keys of those columns.</summary>
    public Shape Named { get; }

    /// <summary>The first of them whose name is taken, and the name that it gets.</summary>
    public (int Index, string Name)? FirstRenamed { get; private set; }

    /// <summary>How many fields of a record count: the empty ones after the last named column do not.</summary>
    public int DataCount(CsvRow row) => FilledCount(row, NamedCount);

    public Shape ShapeOf(int count) => _shapes[count] ??= new Shape(_keys[..count]);

    /// <summary>The number of fields up to the last that is not empty, or least if that is more.</summary>
    public static int FilledCount(CsvRow row, int least)
    {
        int count = row.Count;
        while (count > least && row.BytesAt(count - 1).IsEmpty)
        {
            count--;
        }

        return count;
    }

    private object?[] DistinctNames(CsvRow header)
    {
        object?[] names = new object?[header.Count];
        HashSet<string> taken = [];
        List<int> repeats = [];
        for (int i = 0; i < names.Length; i++)
        {
            if (!taken.Add((string)(names[i] = header[i])!))
            {
                repeats.Add(i);
            }
        }

        Dictionary<string, int> lastNumbers = [];
        foreach (int index in repeats)
        {
            string name = (string)names[index]!;
            int number = lastNumbers.GetValueOrDefault(name, 1);
            string numbered;
            do
            {
                numbered = name + "_" + IntegerText.Format(++number);
            }
            while (!taken.Add(numbered));

            (names[index], lastNumbers[name]) = (numbered, number);
            FirstRenamed ??= index < NamedCount ? (index, numbered) : null;
        }

        return names;
    }
}
