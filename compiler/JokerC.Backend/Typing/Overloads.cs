namespace JokerC.Backend.Typing;

/// <summary>
/// Chooses the overload of a built-in function that best suits its operands' types, and says what the call gives.
/// </summary>
internal static class Overloads
{
    /// <param name="declared">What the function's own rule says that it gives, if it has one.</param>
    public static BuiltinCall Choose(BuiltinCall call, StaticType? declared, bool mayHaveBigFloats)
    {
        var types = Array.ConvertAll(call.Operands, operand => operand.Type);
        var numbers = mayHaveBigFloats ? Kinds.Number : Kinds.Number & ~Kinds.BigFloat;
        var (facts, general) = (call.Facts, call.General);
        ClrMethod[] candidates = [.. call.Callee.Builtin.Specializations, general];
        var chosen = Best(candidates, facts.IsNumeric ? AsNumbers(facts, types, numbers) : types, facts.IsNumeric) ?? general;

        var result = chosen.Result.IsValueType && chosen.Result != ClrType.Tagged
            ? Representation.OfResult(chosen.Result)
            : (declared ?? Representation.OfResult(general.Result)).Without(Kinds.Unboxed);
        result = result.IsOnly(Kinds.Number) && result.MayBe(numbers) ? result.Only(numbers) : result;
        var hasNoBox = chosen.Result == ClrType.Tagged || chosen.Result == ClrType.MethodParameter;
        var isReached = !Array.Exists(types, type => type.IsNever);
        return call with { Chosen = chosen, Type = !isReached ? StaticType.Never : hasNoBox ? result.Unboxed() : result };
    }

    /// <summary>The twin that does an update in place.</summary>
    public static ClrMethod InPlaceTwin(BuiltinCall call) =>
        Best(call.Callee.Builtin.InPlaceTwins, Array.ConvertAll(call.Operands, operand => operand.Type), isNumeric: false)
        ?? call.Callee.Builtin.InPlaceTwins.Single(twin => twin.IsVariadic);

    private static ClrMethod? Best(ClrMethod[] candidates, StaticType[] types, bool isNumeric)
    {
        (ClrMethod? Method, int Merit) best = (null, -1);
        foreach (var method in candidates.Where(method => Accepts(method, types)))
        {
            var merit = method.Result == ClrType.MethodParameter ? types.Length : 0;
            for (var i = 0; i < types.Length; i++)
            {
                merit += Merit(method.Parameters[i], Representation.Of(types[i]), isNumeric);
            }

            best = merit > best.Merit ? (method, merit) : best;
        }

        return best.Method;
    }

    // The best parameter needs no test of the argument, and the worst makes a box for it or takes it out of one for nothing.
    private static int Merit(ClrType parameter, ClrType argument, bool isNumeric)
    {
        var wantsNumber = isNumeric || (argument.IsValueType && argument != ClrType.Boolean && argument != ClrType.Rune);
        return parameter == ClrType.Tagged ? (wantsNumber ? 2 : 0)
            : parameter == ClrType.Object ? (wantsNumber ? 0 : 1)
            : 3;
    }

    private static bool Accepts(ClrMethod method, StaticType[] types) => !method.IsVariadic && method.Parameters.Length == types.Length
        && types.Zip(method.Parameters).All(pair => pair.First.IsOnly(Representation.AcceptedBy(pair.Second)));

    // Anything but a number throws, so an operand that is an Int or nil can be unboxed with a check.
    private static StaticType[] AsNumbers(FunctionFacts facts, StaticType[] types, Kinds possible)
    {
        var numbers = Array.ConvertAll(types, type => type.MayBe(possible) ? type.Only(possible) : type);
        var becomesDouble = facts.Is(Facts.Contagious) && Array.Exists(numbers, type => type.Is(Kinds.Double))
            && Array.TrueForAll(numbers, type => type.IsOnly(Kinds.Int | Kinds.Double | Kinds.Exact));
        return becomesDouble ? Array.ConvertAll(numbers, type => type.Is(Kinds.Int) ? type : StaticType.Double) : numbers;
    }
}
