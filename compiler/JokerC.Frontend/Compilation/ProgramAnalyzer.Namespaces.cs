using JokerC.Frontend.Diagnostics;
using JokerC.Frontend.Evaluation;
using JokerC.Frontend.Ir;

namespace JokerC.Frontend.Compilation;

/// <summary>Acts on the calls that change what later names mean, by running the real functions.</summary>
internal sealed partial class ProgramAnalyzer
{
    // A load inside a function may be there to break a cycle, so it waits until a name needs it or all else is done.
    private readonly Queue<(Call Call, Namespace Space)> _postponed = [];

    public bool LoadPostponed()
    {
        var hadAny = _postponed.Count > 0;
        while (_postponed.TryDequeue(out var load))
        {
            using var space = CoreVars.Ns.Bind(load.Space);
            using var file = CoreVars.File.Bind(load.Call.Span.File.Path);
            ActOnNested(load.Call);
        }

        return hadAny;
    }

    private static bool IsFollowedAtTopLevel(Call call, string? function) =>
        NamespaceCalls.Loads(function) ? NamespaceCalls.HasConstantArguments(call)
        : function == "var-set" ? call.Arguments is [VarObject { Var.Builtin: not null }, Constant]
        : function == "ns-sources" || NamespaceCalls.Renames(function) || NamespaceCalls.RenamesAtTopLevel(function);

    private void ActOn(Node form)
    {
        if (form is not Call call || NamespaceCalls.CoreName(call.Callee) is not { } function || !IsFollowedAtTopLevel(call, function))
        {
            FindNested(form, isInFunction: false);
        }
        else if (Perform(call) is { } failure)
        {
            _program.Diagnostics.Add(Report.NamespaceFormFailed(call.Span, failure));
        }
    }

    private void FindNested(Node node, bool isInFunction)
    {
        node.ForEachChild(child => FindNested(child, isInFunction || node is Lambda));
        if (node is Call call && NamespaceCalls.CoreName(call.Callee) is { } function && NamespaceCalls.HasConstantArguments(call)
            && (NamespaceCalls.Loads(function) || NamespaceCalls.Renames(function) || function == "ns-sources"))
        {
            if (isInFunction)
            {
                _postponed.Enqueue((call, CoreVars.CurrentNamespace));
            }
            else
            {
                ActOnNested(call);
            }
        }
    }

    private void ActOnNested(Call call)
    {
        if (Perform(call) is { } failure)
        {
            _program.Diagnostics.Add(Report.NestedLoadFails(call.Span, failure));
        }
    }

    /// <summary>Runs the call now; gives the message of its error, if any.</summary>
    private string? Perform(Call call)
    {
        var function = NamespaceCalls.CoreName(call.Callee)!;
        if (function == "load-file" && call.Arguments is [Constant { Value: string path }] && !File.Exists(Locate(path)))
        {
            // The program may write the file before it loads it.
            _program.MissingFiles.Add(call.Span);
            _nameMaker.Place ??= call.Span;
            return null;
        }

        try
        {
            using var silence = NamespaceCalls.Loads(function) ? null : Replayer.Silence();
            RunAtCompileTime(function, call.Span, () => Interpreter.Run(call));
            return null;
        }
        catch (JokerException failure)
        {
            return failure.Message;
        }
    }
}
