using System.Runtime.CompilerServices;
using System.Text;

namespace JokerC.Runtime.Values;

/// <summary>Moves between unboxed values and objects.</summary>
internal static class Boxes
{
    public static readonly object True = true;
    public static readonly object False = false;

    private const int CachedInts = 1024;
    private const int CachedChars = 128;

    private static readonly object?[] SmallInts = new object?[CachedInts];
    private static readonly object?[] AsciiChars = new object?[CachedChars];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Of(bool value) => value ? True : False;

    // A plain box lets the JIT drop the allocation when the value does not escape; a cache of small numbers would not.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Of(long value) => value;

    /// <summary>A box for an Int that comes out of a collection, where small ones are the commonest.</summary>
    public static object OfSmall(long value) => (ulong)value < CachedInts ? SmallInts[value] ??= value : value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Of(double value) => value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Of(Rune value) => value.IsAscii ? AsciiChars[value.Value] ??= value : value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object? Of(long? value) => value.HasValue ? value.GetValueOrDefault() : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object? Of(double? value) => value.HasValue ? value.GetValueOrDefault() : null;

    /// <summary>Everything but nil and false.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsTruthy(object? value) => value is not null && (value is not bool flag || flag);
}
