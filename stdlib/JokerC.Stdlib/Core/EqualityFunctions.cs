using System.Runtime.CompilerServices;
using System.Text;

namespace JokerC.Stdlib.Core;

/// <summary>Equality, identity and hashing.</summary>
[Library("joker.core")]
internal static class EqualityFunctions
{
    [Function("=", Doc = "Whether all the arguments are equal. Collections are compared by their contents, and numbers only within "
        + "a category: an Int never equals a Double.")]
    [Is(Facts.Pure)]
    public static bool Equal(object? x) => true;

    [Function("=")]
    [Is(Facts.Pure | Facts.SafeOnNumbers)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal([Read] object? x, [Read] object? y) => Equality.Equal(x, y);

    [Function("=")]
    [Is(Facts.Pure | Facts.Chains)]
    public static bool Equal(object? x, object? y, params object?[] more)
    {
        bool areEqual = Equality.Equal(x, y);
        for (int i = 0; areEqual && i < more.Length; i++)
        {
            areEqual = Equality.Equal(i == 0 ? y : more[i - 1], more[i]);
        }

        return areEqual;
    }

    [Specialization("=")]
    public static bool Equal(long x, long y) => x == y;

    [Specialization("=")]
    public static bool Equal(double x, double y) => x == y;

    [Specialization("=")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(object? x, long y) => x is long whole ? whole == y : EqualsInt(x, y);

    [Specialization("=")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(long x, object? y) => Equal(y, x);

    [Specialization("=")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(object? x, string y) => x is string text && text == y;

    [Specialization("=")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(string x, object? y) => Equal(y, x);

    [Specialization("=")]
    public static bool Equal(object? x, Keyword y) => ReferenceEquals(x, y);

    [Specialization("=")]
    public static bool Equal(Keyword x, object? y) => ReferenceEquals(x, y);

    [Specialization("=")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(object? x, Rune y) => x is Rune character && character == y;

    [Specialization("=")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(Rune x, object? y) => Equal(y, x);

    [Function("not=", Doc = "Whether the arguments are not all equal.")]
    [Is(Facts.Pure)]
    public static bool NotEqual(object? x) => false;

    [Function("not=")]
    [Is(Facts.Pure)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool NotEqual(object? x, object? y) => !Equality.Equal(x, y);

    [Function("not=")]
    [Is(Facts.Pure)]
    public static bool NotEqual(object? x, object? y, params object?[] more) => !Equal(x, y, more);

    [Specialization("not=")]
    public static bool NotEqual(long x, long y) => x != y;

    [Specialization("not=")]
    public static bool NotEqual(double x, double y) => x != y;

    [Specialization("not=")]
    public static bool NotEqual(object? x, long y) => !Equal(x, y);

    [Specialization("not=")]
    public static bool NotEqual(long x, object? y) => !Equal(x, y);

    [Specialization("not=")]
    public static bool NotEqual(object? x, string y) => !Equal(x, y);

    [Specialization("not=")]
    public static bool NotEqual(string x, object? y) => !Equal(x, y);

    [Specialization("not=")]
    public static bool NotEqual(object? x, Keyword y) => !Equal(x, y);

    [Specialization("not=")]
    public static bool NotEqual(Keyword x, object? y) => !Equal(x, y);

    [Function("identical?", Doc = "Whether x and y are the same object. Ints, Doubles, booleans, characters and strings go by value.")]
    [Is(Facts.Pure)]
    public static bool Identical(object? x, object? y) =>
        x is long or double or bool or Rune or string ? x.GetType() == y?.GetType() && Equality.Equal(x, y) : ReferenceEquals(x, y);

    [Function("distinct?", Doc = "Whether no two of the arguments are equal.", Arglists = "([x] [x y] [x y & more])")]
    [Is(Facts.Pure)]
    public static bool AreDistinct(object? x, params object?[] more) => CollectionFunctions.SetOf([x, .. more]).Count == more.Length + 1;

    [Function("hash", Doc = "An Int that is the same for equal values.")]
    [Is(Facts.Pure)]
    public static long Hash(object? x) => (uint)Equality.Hash(x);

    // Only a BigInt is left that could be equal.
    private static bool EqualsInt(object? x, long y) => x is ValueType && Equality.Equal(x, Boxes.Of(y));
}
