namespace JokerC.Backend.Typing;

/// <summary>Chooses the most specific overload of a built-in function that its operands' types allow.</summary>
internal static class Overloads
{
    public static BuiltinCall Choose(BuiltinCall call, bool mayHaveBigFloats)
    {
        var types = Array.ConvertAll(call.Operands, operand => operand.Type);
        var isNumeric = ChecksEveryOperand(call.Callee.Entry, call.CoreName, types.Length);
        var chosen = call.Callee.Builtin.Specializations
            .Where(method => Accepts(method, isNumeric ? AsNumbers(call.CoreName, types, mayHaveBigFloats) : types))
            .MaxBy(method => method.Parameters.Count(parameter => parameter != ClrType.Object)) ?? call.General;
        var result = Representation.OfResult(chosen.Result);
        if (isNumeric && chosen.Result == ClrType.Object && IsArithmetic(call.CoreName))
        {
            result = mayHaveBigFloats ? StaticType.Number : StaticType.Number & ~StaticType.BigFloat;
        }

        return call with { Chosen = chosen, Type = types.Contains(StaticType.Never) ? StaticType.Never : result };
    }

    /// <summary>Whether such a call throws for anything but numbers. A comparison of one value looks at none, and of three may stop early.</summary>
    public static bool ChecksEveryOperand(LibraryEntry function, string? name, int count) =>
        function.Has(EntryTraits.Numeric) && (count == 2 || (count == 1 && name is not ("<" or "<=" or ">" or ">=" or "==" or "min" or "max")));

    private static bool IsArithmetic(string? name) => name is "+" or "-" or "*" or "/" or "inc" or "dec" or "quot" or "rem" or "mod";

    private static bool Accepts(ClrMethod method, StaticType[] types) => !method.IsVariadic && method.Parameters.Length == types.Length
        && types.Zip(method.Parameters).All(pair => pair.First.IsOnly(Representation.AcceptedBy(pair.Second)));

    // Anything but a number throws, so an operand that is an Int or nil can be unboxed with a check.
    private static StaticType[] AsNumbers(string? name, StaticType[] types, bool mayHaveBigFloats)
    {
        var possible = mayHaveBigFloats ? StaticType.Number : StaticType.Number & ~StaticType.BigFloat;
        var numbers = Array.ConvertAll(types, type => type.MayBe(possible) ? type & possible : type);
        var becomesDouble = name is "+" or "-" or "*" or "/" or "<" or "<=" or ">" or ">=" or "=="
            && numbers.Contains(StaticType.Double) && Array.TrueForAll(numbers, type => type.IsOnly(StaticType.Int | StaticType.Double | StaticType.Exact));
        return becomesDouble ? Array.ConvertAll(numbers, type => type == StaticType.Int ? type : StaticType.Double) : numbers;
    }
}
