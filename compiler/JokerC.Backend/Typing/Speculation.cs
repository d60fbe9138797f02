namespace JokerC.Backend.Typing;

/// <summary>Guesses which boxed parameters are numbers, and tests the guess on entry so that the rest can run unboxed.</summary>
internal static class Speculation
{
    private const int LeastWorthwhileArithmetic = 3;

    /// <summary>The function's body, behind a test that sends likely arguments to a more specific instance.</summary>
    public static Arity AddCheckedEntry(GlobalFunction function, int arityIndex, StaticType[] known)
    {
        var arity = function.Code.Arities[arityIndex];
        var guesses = Guess(arity, out var arithmetic);
        var guessed = arity.Parameters.Where((parameter, i) => known[i] == StaticType.Any && guesses.ContainsKey(parameter)).ToArray();
        if (guessed.Length == 0 || (arithmetic < LeastWorthwhileArithmetic && !function.ClosesCycle && !arity.Body.Contains(node => node is Loop)))
        {
            return arity;
        }

        var build = new Build(arity.Span with { Function = "" });
        Node Attempt(Func<Local, StaticType> guess, Node otherwise)
        {
            var test = guessed.Aggregate((Node)build.Value(true), (rest, parameter) => build.If(
                build.Primitive(guess(parameter) == StaticType.Int ? PrimitiveKind.IsInt : PrimitiveKind.IsDouble, build.Read(parameter)), rest, build.Value(false)));
            var arguments = Array.ConvertAll(arity.Parameters, Node (parameter) =>
                guessed.Contains(parameter) ? build.Primitive(PrimitiveKind.Narrow, build.Read(parameter)) with { Type = guess(parameter) } : build.Read(parameter));
            return build.If(test, new FunctionCall(test.Span, function, arityIndex, arguments), otherwise);
        }

        // Where nothing in the body says which, Ints are tried first and Doubles second.
        var isOpen = Array.Exists(guessed, parameter => guesses[parameter] == StaticType.Number);
        var fallback = isOpen ? Attempt(parameter => guesses[parameter] == StaticType.Int ? StaticType.Int : StaticType.Double, arity.Body) : arity.Body;
        return arity with { Body = Attempt(parameter => guesses[parameter] == StaticType.Double ? StaticType.Double : StaticType.Int, fallback) };
    }

    /// <summary>Int, Double or Number for each local that arithmetic uses, directly or as a loop's first value.</summary>
    private static Dictionary<Local, StaticType> Guess(Arity arity, out int arithmetic)
    {
        Dictionary<Local, StaticType> guesses = [];
        Dictionary<Local, Node> origins = [];
        var count = 0;
        StaticType Hint(Node node, int depth) => node switch
        {
            Constant constant => StaticTypes.Of(constant.Value),
            LocalRef use when depth > 0 && origins.TryGetValue(use.Local, out var origin) => Hint(origin, depth - 1),
            BuiltinCall { CoreName: "+" or "-" or "*" or "/" } call when depth > 0 && Array.Exists(call.Operands, operand => Hint(operand, depth - 1) == StaticType.Double) => StaticType.Double,
            _ => StaticType.Any,
        };

        void Note(Node operand, StaticType guess)
        {
            for (; operand is LocalRef use; operand = origins.GetValueOrDefault(use.Local, arity))
            {
                guesses[use.Local] = guesses.GetValueOrDefault(use.Local, StaticType.Number) is var earlier && earlier == StaticType.Number ? guess : earlier;
            }
        }

        arity.Body.Walk(node =>
        {
            if (node is Let or Loop)
            {
                foreach (var (local, origin) in FreeLocals.BoundBy(node).Zip(node is Let let ? [let.Value] : ((Loop)node).Initial))
                {
                    origins[local] = origin;
                }
            }
            else if (node is BuiltinCall call && call.Callee.Entry.Has(EntryTraits.Numeric))
            {
                count++;
                var guess = call.CoreName is "inc" or "dec" or "quot" or "rem" or "mod" or "even?" or "odd?" || call.CoreName?.StartsWith("bit-", StringComparison.Ordinal) == true ? StaticType.Int
                    : call.CoreName is "<" or "<=" or ">" or ">=" && Array.Exists(call.Operands, operand => Hint(operand, 4) == StaticType.Int) ? StaticType.Int
                    : call.CoreName is "+" or "-" && Array.Exists(call.Operands, operand => Hint(operand, 4) == StaticType.Double) ? StaticType.Double
                    : StaticType.Number;
                Array.ForEach(call.Operands, operand => Note(operand, guess));
            }
        });
        arithmetic = count;
        return guesses;
    }
}
