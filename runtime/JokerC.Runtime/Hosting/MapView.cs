using System.Collections;
using System.Text.Json.Serialization;

namespace JokerC.Runtime.Hosting;

/// <summary>A map, both by its own keys and by their names. A string finds the keyword of that name too.</summary>
[JsonConverter(typeof(JokerJsonConverter))]
internal sealed class MapView(Map map, CompiledLibrary? library)
    : View(map, library), IReadOnlyDictionary<string, object?>, IReadOnlyDictionary<object, object?>
{
    public int Count => Entries.Count;

    public IEnumerable<object?> Values => Select((_, value) => Export(value));

    IEnumerable<string> IReadOnlyDictionary<string, object?>.Keys => Select((key, _) => ToHost.KeyName(key));

    IEnumerable<object> IReadOnlyDictionary<object, object?>.Keys => Select((key, _) => Export(key)!);

    private Map Entries => (Map)Value;

    public object? this[object key] => TryGetValue(key, out var value) ? value : throw new KeyNotFoundException($"The map has no key {key}.");

    public object? this[string key] => this[(object)key];

    public bool ContainsKey(object key) => TryGetValue(key, out _);

    public bool ContainsKey(string key) => TryGetValue(key, out _);

    public bool TryGetValue(string key, out object? value) => TryGetValue((object)key, out value);

    public bool TryGetValue(object key, out object? value)
    {
        var isFound = Entries.TryGet(FromHost.Value(key, Library), out value) || (key is string name && TryGetByName(name, out value));
        value = isFound ? Export(value) : null;
        return isFound;
    }

    IEnumerator<KeyValuePair<string, object?>> IEnumerable<KeyValuePair<string, object?>>.GetEnumerator() =>
        Select((key, value) => KeyValuePair.Create(ToHost.KeyName(key), Export(value))).GetEnumerator();

    public IEnumerator<KeyValuePair<object, object?>> GetEnumerator() => Select((key, value) => KeyValuePair.Create(Export(key)!, Export(value))).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private bool TryGetByName(string name, out object? value)
    {
        if (Entries.TryGet(Keyword.Intern(name), out value))
        {
            return true;
        }

        return ByPrintedKey.TryGetValue(name, out value);
    }

    // Every name that enumeration gives must be found, that of a number too.
    private Dictionary<string, object?> ByPrintedKey => field ??= IndexPrintedKeys();

    private Dictionary<string, object?> IndexPrintedKeys()
    {
        Dictionary<string, object?> index = [];
        foreach (var (key, value) in Entries)
        {
            if (key is not (string or Keyword))
            {
                index[ToHost.KeyName(key)] = value;
            }
        }

        return index;
    }

    private object? Export(object? value) => ToHost.Value(value, Library);

    private IEnumerable<T> Select<T>(Func<object?, object?, T> selector)
    {
        foreach (var (key, value) in Entries)
        {
            yield return selector(key, value);
        }
    }
}
