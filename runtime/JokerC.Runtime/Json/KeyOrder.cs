using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Json;

/// <summary>The keys of a map as JSON names, and the orders to write them in. A shape keeps its own.</summary>
internal sealed class KeyOrder
{
    public const int LabelPadding = 16;

    private readonly string[] _names;
    private readonly int[] _asGiven;
    private int[]? _sorted;
    private byte[][]? _labels;

    public KeyOrder(ReadOnlySpan<object?> keys)
    {
        _names = new string[keys.Length];
        _asGiven = new int[keys.Length];
        bool allStrings = true;
        bool allKeywords = true;
        for (int slot = 0; slot < keys.Length; slot++)
        {
            _names[slot] = keys[slot] is Keyword keyword ? keyword.FullName : Printer.Bare(keys[slot]);
            _asGiven[slot] = slot;
            allStrings &= keys[slot] is string;
            allKeywords &= keys[slot] is Keyword;
        }

        if (!allStrings && !allKeywords)
        {
            _asGiven = WithoutRepeats(_names);
        }
    }

    /// <summary>For each slot, its quoted name with the default escapes, a colon, and <see cref="LabelPadding"/> spare bytes.</summary>
    public byte[][] Labels => _labels ??= Array.ConvertAll(_names, LabelOf);

    public static KeyOrder Of(Shape shape) => shape.WriterCache as KeyOrder ?? (KeyOrder)(shape.WriterCache = new KeyOrder(shape.Keys));

    public string NameAt(int slot) => _names[slot];

    public int[] Slots(bool sorted) => sorted ? _sorted ??= Sort() : _asGiven;

    /// <summary>Keys of different types can have one name, as :a and "a" do. The last of them gives the value.</summary>
    private static int[] WithoutRepeats(string[] names)
    {
        var distinct = new MapBuilder();
        int[] slots = new int[names.Length];
        for (int slot = 0; slot < names.Length; slot++)
        {
            slots[distinct.Intern(names[slot])] = slot;
        }

        return slots[..distinct.Count];
    }

    private static byte[] LabelOf(string name)
    {
        var label = ByteBuffer.Borrow();
        JsonStrings.WriteQuoted(label, name, JsonWriteOptions.Default);
        label.Append(':');
        byte[] bytes = new byte[label.Length + LabelPadding];
        label.Written.CopyTo(bytes);
        label.GiveBack();
        return bytes;
    }

    private int[] Sort()
    {
        int[] slots = [.. _asGiven];
        Array.Sort(slots, (a, b) => Ordering.CompareText(_names[a], _names[b]));
        return slots;
    }
}
