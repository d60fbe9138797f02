namespace JokerC.Backend.Lowering;

/// <summary>Makes calls direct where the callee is known and has the arity. Any other call stays dynamic, and fails when run.</summary>
internal static class Calls
{
    public static Node Resolve(Call call)
    {
        var (span, callee, arguments) = call;
        switch (callee)
        {
            case BuiltinRef { Builtin.IsFunction: true } builtin when builtin.Builtin.Select(arguments.Length) is not null:
                return new BuiltinCall(span, builtin, arguments);
            case Constant { Value: Keyword } key when arguments.Length is 1 or 2:
                return new Build(span).Core("field__", [arguments[0], key, .. arguments[1..]]);
            case FunctionRef { Function: var function } when function.Code.Select(arguments.Length) is { } arity:
                var index = Array.FindIndex(function.Code.Arities, each => ReferenceEquals(each, arity));
                return new FunctionCall(span, function, index, arity.Fit(arguments, span));
            default:
                return call;
        }
    }

    public static Node ResolveAll(Node node) => node.Map(ResolveAll) is var rewritten && rewritten is Call call ? Resolve(call) : rewritten;
}
