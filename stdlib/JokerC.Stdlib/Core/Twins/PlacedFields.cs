using System.Runtime.CompilerServices;

namespace JokerC.Stdlib.Core.Twins;

/// <summary>
/// Reads and writes a number in a map where the compiler can guess its slot, from the order of the keys in its type.
/// </summary>
internal static class PlacedFields
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Read<T>(object? map, Keyword key, long slot) =>
        map is RecordMap record && record.TryRead(key, (int)slot, out T value)
            ? value
            : Fields.ReadUnboxed<T>(map, key, searchesSets: false);

    /// <summary>An update in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Write(object? map, Keyword key, Tagged value, long slot) =>
        map is RecordMap record && record.TryReplace(key, (int)slot, value)
            ? record
            : InPlaceUpdates.Assoc(map, Tagged.OfReference(key), value);
}
