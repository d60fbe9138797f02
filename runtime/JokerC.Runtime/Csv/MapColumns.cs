using System.Collections;

namespace JokerC.Runtime.Csv;

/// <summary>The columns under which maps are written.</summary>
/// <param name="keys">The key of each column.</param>
/// <param name="areChosen">The caller named them, so a map may have other keys too.</param>
internal sealed class MapColumns(object?[] keys, bool areChosen)
{
    private readonly object?[] _fields = new object?[keys.Length];

    // A column that is named by a string also takes the keyword of that name, and the other way round.
    private readonly object?[] _twins =
        Array.ConvertAll(keys, object? (key) => key is string name ? Keyword.Intern(name) : (key as Keyword)?.FullName);

    public object?[] Keys => keys;

    /// <summary>The record as a map, if it is one or a .NET dictionary.</summary>
    public static Map? AsMap(object? record) => record switch
    {
        Map map => map,
        Hosting.IHostView view => view.Value as Map,
        IDictionary dictionary => FromDictionary(dictionary),
        _ => null,
    };

    /// <summary>The value in each column, or nil. The array is used again for the next map.</summary>
    public object?[] FieldsOf(Map map)
    {
        int found = 0;
        for (int i = 0; i < keys.Length; i++)
        {
            _fields[i] = null;
            if (map.TryGet(keys[i], out object? value) || (_twins[i] is { } twin && map.TryGet(twin, out value)))
            {
                _fields[i] = value;
                found++;
            }
        }

        if (!areChosen && found < map.Count)
        {
            string other = Printer.Readable(OtherKeyIn(map));
            throw Errors.Eval($"A map has the key {other}, which the first map lacks; name all the columns with :columns");
        }

        return _fields;
    }

    private static RowMap FromDictionary(IDictionary dictionary)
    {
        object?[] names = new object?[dictionary.Count];
        object?[] values = new object?[dictionary.Count];
        dictionary.Keys.CopyTo(names, 0);
        dictionary.Values.CopyTo(values, 0);
        return new RowMap(new Shape(names), Vector.Of(values));
    }

    private object? OtherKeyIn(Map map)
    {
        foreach (object? key in map.WalkKeys())
        {
            if (Equality.IndexOf(keys, key) < 0)
            {
                return key;
            }
        }

        return null;
    }
}
