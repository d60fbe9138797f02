namespace JokerC.Stdlib.Core.Combinators;

/// <summary>
/// <c>some-fn</c>, which seeks a truthy result, and <c>every-pred</c>, which seeks a falsy one. The order of the search,
/// and whether a failed one gives nil or false, can be observed, so both follow Joker's.
/// </summary>
internal sealed class PredicateSearch(Callable[] predicates, bool seeksTruth) : Fn
{
    // Joker treats up to three predicates, and the first three arguments, apart from any more.
    private const int Few = 3;

    public override object? Invoke(object? a) => Search([a]);

    public override object? InvokeMany(object?[] arguments) => Search(arguments);

    private object? Search(ReadOnlySpan<object?> arguments)
    {
        StackGuard.Check();
        int leading = Math.Min(arguments.Length, Few);
        object? result = null;
        bool isFound = TryFind(arguments[..leading], isByArgument: predicates.Length == Few, ref result)
            || TryFind(arguments[leading..], isByArgument: predicates.Length <= Few, ref result);
        if (!seeksTruth)
        {
            return Boxes.Of(!isFound);
        }

        return isFound || (predicates.Length <= Few && arguments.Length <= Few) ? result : null;
    }

    private bool TryFind(ReadOnlySpan<object?> arguments, bool isByArgument, ref object? result)
    {
        var (outerCount, innerCount) = isByArgument ? (arguments.Length, predicates.Length) : (predicates.Length, arguments.Length);
        for (int outer = 0; outer < outerCount; outer++)
        {
            for (int inner = 0; inner < innerCount; inner++)
            {
                result = isByArgument ? predicates[inner].Invoke(arguments[outer]) : predicates[outer].Invoke(arguments[inner]);
                if (Boxes.IsTruthy(result) == seeksTruth)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
