namespace JokerC.Backend.Typing;

/// <summary>
/// Finds the locals that are only ever wanted as objects. Taking a number out of its box for those would be a waste.
/// </summary>
internal sealed class ObjectUses
{
    private readonly HashSet<Local> _bound = [];
    private readonly HashSet<Local> _wantedUnboxed = [];

    // For each parameter, the locals that are passed to it.
    private readonly Dictionary<Local, List<Local>> _arguments = [];

    public static HashSet<Local> In(LoweredProgram program)
    {
        var uses = new ObjectUses();
        foreach (var code in program.AllCode)
        {
            code.Walk(uses.Visit);
        }

        var pending = new Stack<Local>(uses._wantedUnboxed);
        while (pending.TryPop(out var parameter))
        {
            foreach (var argument in uses._arguments.GetValueOrDefault(parameter, []).Where(uses._wantedUnboxed.Add))
            {
                pending.Push(argument);
            }
        }

        uses._bound.ExceptWith(uses._wantedUnboxed);
        return uses._bound;
    }

    private static bool WantsObject(Node parent, int position) => parent switch
    {
        If => position == 0,
        Call call => position == 0 || call.Arguments.Length > 1,
        Primitive { Kind: PrimitiveKind.IsNil or PrimitiveKind.IsPair or PrimitiveKind.Walk or PrimitiveKind.WalkStart } => true,
        BuiltinCall call => !call.Facts.IsNumeric && (IsComparedWithObject(call) || !TakesUnboxed(call, position)),
        _ => false,
    };

    private static bool IsComparedWithObject(BuiltinCall call) =>
        call.Facts.Is(Facts.SafeOnNumbers)
            && Array.Exists(call.Operands, operand => operand is Constant { Value: not (long or double) });

    private static bool TakesUnboxed(BuiltinCall call, int position) => call.Callee.Builtin.Specializations
        .Concat(call.Callee.Builtin.InPlaceTwins)
        .Append(call.General)
        .Any(method => method.Parameters.ElementAtOrDefault(position) is { IsValueType: true });

    private void Visit(Node node)
    {
        _bound.UnionWith(FreeLocals.BoundBy(node));
        var position = 0;
        node.ForEachChild(child =>
        {
            if (child is LocalRef use && node is FunctionCall call)
            {
                var parameter = call.Function.Code.Arities[call.ArityIndex].Parameters[position];
                (_arguments.TryGetValue(parameter, out var known) ? known : _arguments[parameter] = []).Add(use.Local);
            }
            else if (child is LocalRef other && !WantsObject(node, position))
            {
                _wantedUnboxed.Add(other.Local);
            }

            position++;
        });
    }
}
