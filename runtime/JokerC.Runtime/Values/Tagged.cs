using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace JokerC.Runtime.Values;

/// <summary>
/// Any value, in two words, with no box for an Int or a Double. Collections hold it in their slots, and compiled code
/// uses it for a number whose kind it cannot know.
/// </summary>
internal struct Tagged
{
    public static readonly object IntTag = new();
    public static readonly object DoubleTag = new();

    /// <summary>One of the two tags, or the value itself.</summary>
    public object? Reference;

    public long Bits;

    [MethodImpl(AggressiveInlining)]
    private Tagged(object? reference, long bits)
    {
        Reference = reference;
        Bits = bits;
    }

    public readonly bool IsInt => ReferenceEquals(Reference, IntTag);

    public readonly bool IsDouble => ReferenceEquals(Reference, DoubleTag);

    public readonly bool IsNil => Reference is null;

    public readonly bool IsTruthy => Boxes.IsTruthy(Reference);

    /// <summary>The value, if <see cref="IsDouble"/>.</summary>
    public readonly double Real => BitConverter.Int64BitsToDouble(Bits);

    [MethodImpl(AggressiveInlining)]
    public static Tagged Of(long value) => new(IntTag, value);

    [MethodImpl(AggressiveInlining)]
    public static Tagged Of(double value) => new(DoubleTag, BitConverter.DoubleToInt64Bits(value));

    [MethodImpl(AggressiveInlining)]
    public static Tagged Of(long? value) => value.HasValue ? Of(value.GetValueOrDefault()) : default;

    [MethodImpl(AggressiveInlining)]
    public static Tagged Of(double? value) => value.HasValue ? Of(value.GetValueOrDefault()) : default;

    [MethodImpl(AggressiveInlining)]
    public static Tagged Of(object? value) =>
        value is long whole ? Of(whole) : value is double real ? Of(real) : new(value, 0);

    /// <summary>A value that is known to be neither an Int nor a Double.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Tagged OfReference(object? value) => new(value, 0);

    /// <summary>What <see cref="As{T}"/> gives, for a value that is an object already.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T From<T>(object? value) => !typeof(T).IsValueType ? Unsafe.As<object?, T>(ref value)
        : typeof(T) == typeof(long) ? Unsafe.BitCast<long, T>(Args.Int(value))
        : Of(value).As<T>();

    [MethodImpl(AggressiveInlining)]
    public static T FromInt<T>(long value) => typeof(T) == typeof(long) ? Unsafe.BitCast<long, T>(value) : Of(value).As<T>();

    [MethodImpl(AggressiveInlining)]
    public readonly object? Box() => IsInt || IsDouble ? BoxNumber(this) : Reference;

    /// <summary>
    /// The value as compiled code wants it. <typeparamref name="T"/> is <c>long</c> or <c>double</c>, either of them
    /// nullable, <see cref="Tagged"/> or <c>object</c>.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public readonly T As<T>()
    {
        if (typeof(T) == typeof(long))
        {
            return Unsafe.BitCast<long, T>(IsInt ? Bits : throw Mismatch("Int", this));
        }

        if (typeof(T) == typeof(double))
        {
            return Unsafe.BitCast<double, T>(IsDouble ? Real : OtherAsDouble(this));
        }

        if (typeof(T) == typeof(long?))
        {
            return Unsafe.BitCast<long?, T>(IsInt ? Bits : null);
        }

        if (typeof(T) == typeof(double?))
        {
            return Unsafe.BitCast<double?, T>(IsDouble ? Real : null);
        }

        if (typeof(T) == typeof(Tagged))
        {
            return Unsafe.BitCast<Tagged, T>(this);
        }

        var boxed = Box();
        return Unsafe.As<object?, T>(ref boxed);
    }

    /// <summary>Overwrites a slot. A number that replaces one of its own kind spares the collector's write barrier.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly void StoreIn(ref Tagged slot)
    {
        if (!ReferenceEquals(slot.Reference, Reference))
        {
            slot.Reference = Reference;
        }

        slot.Bits = Bits;
    }

    [MethodImpl(NoInlining)]
    private static object BoxNumber(Tagged number) => number.IsInt ? Boxes.OfSmall(number.Bits) : number.Real;

    [MethodImpl(NoInlining)]
    private static double OtherAsDouble(Tagged value) => value.IsInt ? value.Bits : Numbers.ToDouble(value.Reference);

    [MethodImpl(NoInlining)]
    private static JokerException Mismatch(string expected, Tagged value) => Errors.Mismatch(expected, value.Box());
}
