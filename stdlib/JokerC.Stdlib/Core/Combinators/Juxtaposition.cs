namespace JokerC.Stdlib.Core.Combinators;

/// <summary><c>juxt</c>.</summary>
internal sealed class Juxtaposition(Callable[] functions) : Fn
{
    public override object? Invoke(object? a)
    {
        StackGuard.Check();
        if (functions is [var first, var second])
        {
            return Vector.Pair(first.Invoke(a), second.Invoke(a));
        }

        var results = new object?[functions.Length];
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = functions[i].Invoke(a);
        }

        return Vector.Of(results);
    }

    public override object? InvokeMany(object?[] arguments)
    {
        StackGuard.Check();
        var results = new object?[functions.Length];
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = functions[i].Apply(Arrays.Copy(arguments));
        }

        return Vector.Of(results);
    }
}
