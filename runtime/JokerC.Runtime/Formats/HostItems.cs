using System.Collections;
using System.Globalization;
using System.Numerics;

namespace JokerC.Runtime.Formats;

/// <summary>Walks a .NET collection that a C# caller gave to a writer.</summary>
internal sealed class HostItems(IEnumerator items) : Cursor
{
    /// <summary>The Joker number for a .NET number of a type that Joker lacks; null for anything else.</summary>
    public static object? ToNumber(object? value) => value switch
    {
        int or uint or short or ushort or byte or sbyte => ((IConvertible)value).ToInt64(null),
        ulong large => new BigInteger(large),
        float single => double.Parse(single.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture),
        decimal exact => (double)exact,
        _ => null,
    };

    public override bool MoveNext()
    {
        if (!items.MoveNext())
        {
            (items as IDisposable)?.Dispose();
            return false;
        }

        Current = items.Current;
        return true;
    }
}
