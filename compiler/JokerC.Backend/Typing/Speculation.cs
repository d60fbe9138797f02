namespace JokerC.Backend.Typing;

/// <summary>
/// Guesses which parameters of unknown kind are numbers, and tests the guess on entry so that the rest can run unboxed.
/// </summary>
internal sealed class Speculation
{
    private const int LeastWorthwhileArithmetic = 3;
    private const int DeepestHint = 4;

    // Int, Double or Number for each local that arithmetic uses, directly or as a loop's first value.
    private readonly Dictionary<Local, Kinds> _guesses = [];
    private readonly Dictionary<Local, Node> _origins = [];
    private int _arithmetic;

    /// <summary>The function's body, behind a test that sends likely arguments to a more specific instance.</summary>
    public static Arity AddCheckedEntry(GlobalFunction function, int arityIndex, StaticType[] known)
    {
        var arity = function.Code.Arities[arityIndex];
        var open = arity.Parameters.Where((_, i) => known[i].MayBe(Kinds.Int) && known[i].MayBe(Kinds.Double | Kinds.Exact))
            .ToList();
        if (open.Count == 0)
        {
            return arity;
        }

        var speculation = new Speculation();
        arity.Body.Walk(speculation.Visit);
        var guessed = open.FindAll(speculation._guesses.ContainsKey);
        var isWorthwhile = speculation._arithmetic >= LeastWorthwhileArithmetic
            || function.ClosesCycle || arity.Body.Contains(node => node is Loop);
        if (guessed.Count == 0 || !isWorthwhile)
        {
            return arity;
        }

        var build = new Build(arity.Span with { Function = "" });

        // (if (and (%IsInt a) (%IsInt b)) (f<Int, Int> a b) otherwise)
        Node Attempt(Kinds whenOpen, Node otherwise)
        {
            bool IsInt(Local parameter) =>
                (speculation._guesses[parameter] is var guess && guess == Kinds.Number ? whenOpen : guess) == Kinds.Int;
            StaticType GuessFor(Local parameter) => IsInt(parameter) ? StaticType.Int : StaticType.Double;
            Node Test(Local parameter) =>
                build.Primitive(IsInt(parameter) ? PrimitiveKind.IsInt : PrimitiveKind.IsDouble, build.Read(parameter));
            Node Pass(Local parameter) => guessed.Contains(parameter)
                ? build.Primitive(PrimitiveKind.Narrow, build.Read(parameter)) with { Type = GuessFor(parameter) }
                : build.Read(parameter);

            var test = guessed.Aggregate((Node)build.Value(true), (rest, parameter) => build.And(Test(parameter), rest));
            return build.If(test,
                new FunctionCall(build.Span, function, arityIndex, Array.ConvertAll(arity.Parameters, Pass)), otherwise);
        }

        // Where nothing in the body says which, Ints are tried first and Doubles second.
        var isOpen = guessed.Exists(parameter => speculation._guesses[parameter] == Kinds.Number);
        return arity with { Body = Attempt(Kinds.Int, isOpen ? Attempt(Kinds.Double, arity.Body) : arity.Body) };
    }

    private void Visit(Node node)
    {
        if (node is Let or Loop)
        {
            foreach (var (local, origin) in FreeLocals.BoundBy(node).Zip(node is Let let ? [let.Value] : ((Loop)node).Initial))
            {
                _origins[local] = origin;
            }
        }
        else if (node is BuiltinCall { Facts.IsNumeric: true } call)
        {
            _arithmetic++;
            var guess = GuessFor(call);
            Array.ForEach(call.Operands, operand => Note(operand, guess));
        }
    }

    private Kinds GuessFor(BuiltinCall call)
    {
        if (!call.Facts.Is(Facts.ForLikeNumbers))
        {
            return call.Facts.Is(Facts.ForInts) ? Kinds.Int : Kinds.Number;
        }

        // Adding 1 says little, since Doubles meet Int literals too; comparing with one says more.
        var telling = call.Facts.Gives is null ? Kinds.Int : Kinds.Double;
        return Array.Exists(call.Operands, operand => Hint(operand, DeepestHint) == telling) ? telling : Kinds.Number;
    }

    private Kinds Hint(Node node, int depth) => node switch
    {
        Constant constant => ValueTypes.KindOf(constant.Value),
        LocalRef use when depth > 0 && _origins.TryGetValue(use.Local, out var origin) => Hint(origin, depth - 1),
        BuiltinCall call when depth > 0 && call.Facts.Is(Facts.Contagious)
            && Array.Exists(call.Operands, operand => Hint(operand, depth - 1) == Kinds.Double) => Kinds.Double,
        _ => Kinds.Any,
    };

    private void Note(Node? operand, Kinds guess)
    {
        for (; operand is LocalRef use; operand = _origins.GetValueOrDefault(use.Local))
        {
            var earlier = _guesses.GetValueOrDefault(use.Local, Kinds.Number);
            _guesses[use.Local] = earlier == Kinds.Number ? guess : earlier;
        }
    }
}
