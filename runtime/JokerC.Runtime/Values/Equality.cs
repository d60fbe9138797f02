using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace JokerC.Runtime.Values;

/// <summary>Joker's <c>=</c> and <c>hash</c>. Classes take part by overriding Equals and GetHashCode.</summary>
internal static class Equality
{
    private const int NilHash = 0x3C6EF372;
    private const int CharSeed = 0x1F83D9AB;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(object? a, object? b) => ReferenceEquals(a, b) ? !IsNaN(a) : EqualObjects(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(Tagged a, Tagged b) => a.IsInt && b.IsInt ? a.Bits == b.Bits : EqualMixed(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Hash(Tagged value) => value.IsInt ? Hashing.OfInt(value.Bits)
        : value.IsDouble ? Numbers.Hash(value.Real)
        : Hash(value.Reference);

    public static int Hash(object? value) => value switch
    {
        null => NilHash,
        string text => Hashing.OfText(text),
        long number => Hashing.OfInt(number),
        IntPair pair => pair.GetHashCode(),
        Keyword keyword => keyword.GetHashCode(),
        _ => HashOther(value),
    };

    /// <summary>The position of the first equal item, or -1.</summary>
    public static int IndexOf(object?[] items, object? wanted)
    {
        if (wanted is string text)
        {
            for (int i = 0; i < items.Length; i++)
            {
                if (items[i] is string item && item == text)
                {
                    return i;
                }
            }

            return -1;
        }

        for (int i = 0; i < items.Length; i++)
        {
            if (Equal(wanted, items[i]))
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>The position of the first item that equals an Int, or -1.</summary>
    public static int IndexOf(object?[] items, long wanted)
    {
        for (int i = 0; i < items.Length; i++)
        {
            if (items[i] is long item ? item == wanted : EqualMixed(Tagged.Of(items[i]), Tagged.Of(wanted)))
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>Whether two cursors give equal items in the same order.</summary>
    public static bool SameItems(Cursor left, Cursor right)
    {
        StackGuard.Check();
        while (left.MoveNext())
        {
            if (!right.MoveNext() || !Equal(left.Current, right.Current))
            {
                return false;
            }
        }

        return !right.MoveNext();
    }

    /// <summary>The hash of a sequential collection, which is the same for a vector and a seq of the same items.</summary>
    public static int HashItems(Cursor items)
    {
        StackGuard.Check();
        int hash = Hashing.OrderedSeed;
        while (items.MoveNext())
        {
            hash = Hashing.Append(hash, Hash(items.Current));
        }

        return Hashing.Finish(hash);
    }

    // Whether NaN is unequal to itself must not depend on whether two boxes are the same one.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsNaN(object? value) => value is double number && double.IsNaN(number);

    // Numbers of the two unboxed kinds equal nothing but their own kind and big numbers.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool EqualMixed(Tagged a, Tagged b)
    {
        bool isLeftNumber = a.IsInt || a.IsDouble;
        bool isRightNumber = b.IsInt || b.IsDouble;
        if (isLeftNumber && isRightNumber)
        {
            return a.IsDouble && b.IsDouble && a.Real == b.Real;
        }

        return isLeftNumber || isRightNumber
            ? Numbers.IsNumber(isLeftNumber ? b.Reference : a.Reference) && Equal(a.Box(), b.Box())
            : ReferenceEquals(a.Reference, b.Reference) || EqualObjects(a.Reference, b.Reference);
    }

    private static bool EqualObjects(object? a, object? b)
    {
        if (a is null || b is null)
        {
            return false;
        }

        return a switch
        {
            string text => b is string other && text == other,
            long number when b is long other => number == other,
            Keyword => false,
            IntPair pair => pair.Equals(b),
            Collections.Vector vector => vector.Equals(b),
            Rune character => b is Rune other && character == other,
            _ => Numbers.IsNumber(a) ? Numbers.IsNumber(b) && Numbers.Equal(a, b) : a.Equals(b),
        };
    }

    private static int HashOther(object value) => value switch
    {
        Rune character => CharSeed + character.Value,
        double real => Numbers.Hash(real),
        _ => Numbers.IsNumber(value) ? HashBigNumber(value) : value.GetHashCode(),
    };

    // Never inlined, so that a program without big numbers does not load their assembly.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int HashBigNumber(object value) =>
        value is BigInteger big && Numbers.FitsInt(big) ? Hashing.OfInt((long)big) : Numbers.Hash(value);
}
