namespace JokerC.Stdlib.Core;

/// <summary>Extends an operation on two numbers to the further arguments of a variadic call.</summary>
internal static class Operands
{
    public static object Fold(object result, object?[] more, Func<object?, object?, object> combine)
    {
        foreach (object? operand in more)
        {
            result = combine(result, operand);
        }

        return result;
    }

    /// <summary>Whether the relation holds between neighbours. Operands after the first failure are not looked at.</summary>
    public static bool Chain(object? previous, object?[] more, Func<object?, object?, bool> holds)
    {
        foreach (object? operand in more)
        {
            if (!holds(previous, operand))
            {
                return false;
            }

            previous = operand;
        }

        return true;
    }
}
