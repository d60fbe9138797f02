using System.Runtime.CompilerServices;
using System.Text;

namespace JokerC.Runtime.Values;

/// <summary>Moves between unboxed values and objects.</summary>
internal static class Boxes
{
    public static readonly object True = true;
    public static readonly object False = false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Of(bool value) => value ? True : False;

    // A plain box lets the JIT drop the allocation when the value does not escape; a cache of small numbers would not.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Of(long value) => value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Of(double value) => value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Of(Rune value) => value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object? Of(long? value) => value.HasValue ? value.GetValueOrDefault() : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object? Of(double? value) => value.HasValue ? value.GetValueOrDefault() : null;

    /// <summary>Everything but nil and false.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsTruthy(object? value) => value is not null && (value is not bool flag || flag);
}
