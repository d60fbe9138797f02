using JokerC.Frontend.Ir;
using JokerC.Frontend.Sources;

namespace JokerC.Frontend.Compilation;

/// <summary>Makes a program print the value of each top-level form, as <c>jokerc -e</c> does.</summary>
internal sealed partial class ProgramAnalyzer
{
    private static Call CallCore(SourceSpan at, string function, Node argument) =>
        new(at, new VarRef(at, Session.Current.Namespaces.Core.Find(function)!), [argument]);

    private void PrintLastValue(Unit unit, SourceSpan at)
    {
        var form = unit.Forms[^1];
        switch (form.Node)
        {
            case Def { Var: var defined }:
                // The definition stays a top-level one, and its var need not exist when the program runs.
                Accept(unit, CallCore(at, "println", new Constant(at, defined.ToString())));
                break;
            case Call call when NamespaceCalls.CoreName(call.Callee) is "require" or "use" or "alias" or "refer":
                // These give nil.
                break;
            default:
                // form  =>  (let [value form] (if (nil? value) nil (prn value)))
                var value = new Local("value");
                var isNil = CallCore(at, "nil?", new LocalRef(at, value));
                var print = new If(at, isNil, new Constant(at, null), CallCore(at, "prn", new LocalRef(at, value)));
                var printing = new Let(at, value, form.Node, print);
                _program.Forms[form.Index] = unit.Forms[^1] = new TopLevelForm(form.Index, printing, form.Namespace);
                break;
        }
    }
}
