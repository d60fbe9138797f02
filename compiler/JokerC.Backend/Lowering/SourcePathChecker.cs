using JokerC.Frontend.Compilation;
using JokerC.Frontend.Diagnostics;

namespace JokerC.Backend.Lowering;

/// <summary>Notes where a running program opens a path made from <c>*file*</c>, which may not exist where it is deployed.</summary>
internal sealed class SourcePathChecker(DiagnosticBag diagnostics)
{
    private static readonly HashSet<string> TakersOfPaths =
    [
        "joker.core/slurp", "joker.core/spit", "joker.core/load-file", "joker.filepath/file-seq", "joker.filepath/glob",
        "joker.os/open", "joker.os/create", "joker.os/ls", "joker.os/stat", "joker.os/lstat", "joker.os/exists?",
        "joker.os/chdir", "joker.os/sh", "joker.os/sh-from", "joker.os/exec", "joker.os/start", "joker.bolt/open", "joker.git/open",
    ];

    // The locals and vars that hold or give such a path, each with the var that it comes from.
    private readonly Dictionary<object, Var> _origins = [];
    private readonly Dictionary<Var, Lambda> _functions = [];

    /// <param name="live">The forms that the program keeps.</param>
    public static void Check(List<TopLevelForm> live, DiagnosticBag diagnostics)
    {
        var forms = live.FindAll(form => !form.Node.Span.File.IsBuiltin && form.Node is not Def { Var.IsMacro: true });
        var checker = new SourcePathChecker(diagnostics);
        int known;
        do
        {
            // A path may be passed to a function that was defined earlier.
            known = checker._origins.Count;
            forms.ForEach(form => checker.OriginOf(form.Node));
        }
        while (checker._origins.Count > known);
    }

    private static bool MakesPaths(Var function) => function.NamespaceName is "joker.filepath" or "joker.string"
        || function.FullName is "joker.core/str" or "joker.core/format" or "joker.core/subs";

    /// <summary>Checks a node, and gives the var that its value is made from, if it is such a path.</summary>
    private Var? OriginOf(Node node)
    {
        StackGuard.Check();
        switch (node)
        {
            case VarRef { Var: var variable }:
                return variable == CoreVars.File || variable == CoreVars.MainFile ? variable : _origins.GetValueOrDefault(variable);
            case LocalRef use:
                return _origins.GetValueOrDefault(use.Local);
            case Def { Value: { } value } def:
                if (value is Lambda function)
                {
                    _functions[def.Var] = function;
                }

                Hold(def.Var, OriginOf(value));
                return null;
            case Let let:
                Hold(let.Local, OriginOf(let.Value));
                return OriginOf(let.Body);
            case If choice:
                OriginOf(choice.Test);
                var (then, otherwise) = (OriginOf(choice.Then), OriginOf(choice.Else));
                return then ?? otherwise;
            case Call call:
                return OriginOfCall(call);
            default:
                Var? last = null;
                node.ForEachChild(child => last = OriginOf(child));
                return node is Do or Lambda or Arity ? last : null;
        }
    }

    private Var? OriginOfCall(Call call)
    {
        var result = OriginOf(call.Callee);
        var arguments = Array.ConvertAll(call.Arguments, OriginOf);
        if (call.Callee is not VarRef { Var: var callee } || Array.Find(arguments, origin => origin is not null) is not { } passed)
        {
            return result;
        }

        // The second argument of spit is what it writes.
        if (TakersOfPaths.Contains(callee.FullName) && (callee.Name != "spit" || arguments[0] is not null))
        {
            diagnostics.Add(Report.SourcePathAtRunTime(call.Span, passed));
            return null;
        }

        var parameters = _functions.GetValueOrDefault(callee)?.Select(arguments.Length)?.Parameters ?? [];
        foreach (var (parameter, origin) in parameters.Zip(arguments))
        {
            Hold(parameter, origin);
        }

        return MakesPaths(callee) ? passed : result;
    }

    private void Hold(object holder, Var? origin)
    {
        if (origin is not null)
        {
            _origins.TryAdd(holder, origin);
        }
    }
}
