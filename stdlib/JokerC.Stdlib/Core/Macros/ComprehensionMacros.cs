using static JokerC.Stdlib.Core.Macros.Forms;

namespace JokerC.Stdlib.Core.Macros;

/// <summary>for and doseq. Each level becomes a call with a function literal, which the optimiser turns into a loop.</summary>
[Library("joker.core")]
internal static class ComprehensionMacros
{
    [Function("for", Macro = true, Doc = """
        A lazy sequence of body-expr for each combination of items, the last binding changing fastest. seq-exprs holds
          pairs of a pattern and a collection. After a pair may come :let [bindings], :when test (skips an item) and
          :while test (ends that collection).
        """)]
    public static object? For(object? form, object? env, object? seqExprs, object? bodyExpr)
    {
        object?[] clauses = BindingPairs("for", seqExprs);
        if (clauses is [] or [Keyword, ..])
        {
            throw Errors.Eval("The bindings of for must start with a pattern and a collection");
        }

        object? expansion = bodyExpr;
        string helper = "for-map__";
        bool needsItem = true;
        for (int i = clauses.Length - 2; i >= 0; i -= 2)
        {
            expansion = needsItem ? Call("for-item__", [expansion]) : expansion;
            needsItem = clauses[i] is not Keyword;
            if (clauses[i] is Keyword modifier)
            {
                expansion = Modify("for", modifier, clauses[i + 1], expansion, Call("for-skip__"), Call("for-stop__"));
            }
            else
            {
                expansion = Call(helper, Visitor(clauses[i], expansion), clauses[i + 1]);
                helper = "for-cat__";
            }
        }

        return expansion;
    }

    [Function("doseq", Macro = true, Doc = "Runs body for each combination of items, with bindings as in for, and gives nil. Items already passed are not kept in memory.")]
    public static object Doseq(object? form, object? env, object? seqExprs, params object?[] body)
    {
        object?[] clauses = BindingPairs("doseq", seqExprs);
        if (clauses.Length == 0)
        {
            return Special("do", body);
        }

        Seq expansion = Special("do", [.. body, Boxes.True]);
        for (int i = clauses.Length - 2; i >= 0; i -= 2)
        {
            if (clauses[i] is Keyword modifier)
            {
                expansion = Modify("doseq", modifier, clauses[i + 1], expansion, Boxes.True, Boxes.False);
            }
            else
            {
                expansion = Call("each__", Visitor(clauses[i], expansion), clauses[i + 1]);
                expansion = i == 0 ? expansion : Special("do", expansion, Boxes.True);
            }
        }

        return clauses[0] is Keyword ? Special("do", expansion, null) : expansion;
    }

    private static Seq Visitor(object? pattern, object? body) => Special("fn*", new Arity(Vector.Of([pattern]), [body]).Expand());

    private static Seq Modify(string macro, Keyword modifier, object? operand, object? inner, object skip, object stop) => modifier.FullName switch
    {
        "let" => Destructuring.Bind(BindingPairs(":let in " + macro, operand), [inner]),
        "when" => Special("if", operand, inner, skip),
        "while" => Special("if", operand, inner, stop),
        _ => throw Errors.Eval($"{macro} knows :let, :when and :while, but not {modifier}"),
    };
}
