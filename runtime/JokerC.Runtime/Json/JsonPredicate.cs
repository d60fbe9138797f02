using System.Runtime.CompilerServices;

namespace JokerC.Runtime.Json;

/// <summary>Tells whether a value is one that JSON can hold as it is. Values never change, so the answer for a large one is remembered.</summary>
internal static class JsonPredicate
{
    private const int WorthRemembering = 256;

    private static readonly ConditionalWeakTable<object, object> Answers = [];

    public static bool Holds(object? value) => Holds(value, out _);

    /// <summary>Also gives the number of values that a second check would visit.</summary>
    internal static bool Holds(object? value, out int cost)
    {
        cost = 1;
        if (value is JsonObject { Record.HasNonFinite: false })
        {
            return true;
        }

        if (value is not (Vector or Map))
        {
            return value is null or bool or string || (Numbers.IsNumber(value) && IsFinite(value));
        }

        if (Answers.TryGetValue(value, out object? known))
        {
            return (bool)known;
        }

        StackGuard.Check();
        bool holds = value is Map map
            ? AllHold(map.WalkKeys(), areKeys: true, ref cost) && AllHold(map.WalkValues(), areKeys: false, ref cost)
            : AllHold(((Vector)value).Walk(), areKeys: false, ref cost);
        if (cost >= WorthRemembering)
        {
            Answers.TryAdd(value, Boxes.Of(holds));
            cost = 1;
        }

        return holds;
    }

    private static bool IsFinite(object number) => number is long or System.Numerics.BigInteger or JokerDecimal
        || double.IsFinite(Numbers.ToDouble(number));

    private static bool AllHold(Cursor items, bool areKeys, ref int cost)
    {
        foreach (object? item in items)
        {
            int itemCost = 1;
            bool holds = areKeys ? item is string or Keyword : Holds(item, out itemCost);
            cost = (int)Math.Min((long)cost + itemCost, WorthRemembering);
            if (!holds)
            {
                return false;
            }
        }

        return true;
    }
}
