using JokerC.Frontend.Compilation;
using JokerC.Frontend.Diagnostics;

namespace JokerC.Backend.Lowering;

/// <summary>Warns of calls that must throw or are probably mistaken, in code that is used or not.</summary>
internal sealed class CallChecker
{
    // A var's one function, or null if it may hold several values.
    private readonly Dictionary<Var, Lambda?> _functions = [];

    public static void Check(AnalyzedProgram program)
    {
        var checker = new CallChecker();
        List<Call> calls = [];
        foreach (var form in program.Forms)
        {
            form.Node.Walk(node => checker.Note(node, calls));
        }

        foreach (var call in calls.Where(call => !call.Span.File.IsBuiltin))
        {
            DataCallChecker.Check(call, program.Diagnostics);
            if (checker.FaultOf(call) is { } fault)
            {
                program.Diagnostics.Add(Report.CallMustFail(call.Span, fault));
            }
        }
    }

    private static string? FaultOfBuiltin(Var callee, Node[] arguments)
    {
        var function = BuiltinCatalog.Find(callee.FullName);
        if (function.IsFunction && function.Select(arguments.Length) is null)
        {
            return Errors.Arity(callee.FullName, arguments.Length).Message;
        }

        var wrong = function.IsFunction && function.FactsFor(arguments.Length).IsNumeric
            ? arguments.OfType<Constant>().FirstOrDefault(argument => !Numbers.IsNumber(argument.Value))
            : null;
        return wrong is null ? null : $"{callee.Name} takes numbers, not {JokerType.Of(wrong.Value).Name}";
    }

    private void Note(Node node, List<Call> calls)
    {
        switch (node)
        {
            case Call call:
                calls.Add(call);
                break;
            case Def { Value: not null } def:
                _functions[def.Var] = _functions.ContainsKey(def.Var) ? null : def.Value as Lambda;
                break;
            case VarObject reified:
                _functions[reified.Var] = null;
                break;
        }
    }

    private string? FaultOf(Call call) => call.Callee switch
    {
        Constant { Value: not Callable and var value } => Errors.NotCallable(value).Message,
        VarRef { Var: var callee } when _functions.TryGetValue(callee, out var function) =>
            function is null || function.Select(call.Arguments.Length) is not null ? null : Errors.Arity(callee.FullName, call.Arguments.Length).Message,
        VarRef { Var: { Builtin: { } entry } callee } => FaultOfBuiltin(callee, call.Arguments),
        _ => null,
    };
}
