using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Formats;

/// <summary>
/// The fields of a record that have been decoded. A record that streams past is read once and needs no such memory,
/// so it is kept only for costly fields and for records that are read again and again. A race only repeats a decoding.
/// </summary>
internal struct DecodedFields
{
    /// <summary>The length in bytes from which a string is too costly to decode twice.</summary>
    public const int CostlyLength = 128;

    private object?[]? _values;
    private int _reads;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly object? Find(int index) => _values?[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public object? Note(int index, int count, object? value, bool isCostly)
    {
        if (isCostly || _reads > count)
        {
            (_values ??= new object?[count])[index] = value;
        }
        else
        {
            _reads++;
        }

        return value;
    }
}
