using static JokerC.Stdlib.Core.Macros.Forms;

namespace JokerC.Stdlib.Core.Macros;

/// <summary>cond and case. Both expand in one pass, however many clauses they have.</summary>
[Library("joker.core")]
internal static class BranchMacros
{
    [Function("cond", Macro = true, Doc = "Takes pairs of a test and an expression, and gives the expression after the first test that holds, or nil.")]
    public static object? Cond(object? form, object? env, params object?[] clauses)
    {
        if (clauses.Length % 2 != 0)
        {
            throw Errors.Eval($"cond needs an even number of forms: the test {Describe(clauses[^1])} has no expression");
        }

        object? expansion = null;
        for (int i = clauses.Length - 2; i >= 0; i -= 2)
        {
            bool isDefault = i > 0 && i == clauses.Length - 2 && clauses[i] is Keyword;
            expansion = isDefault ? clauses[i + 1] : Special("if", clauses[i], clauses[i + 1], expansion);
        }

        return expansion;
    }

    [Function("case", Macro = true, Doc = """
        Takes pairs of a constant and an expression, and gives the expression whose constant equals the value of expr.
          Constants are not evaluated, and a list stands for any of its items. A last lone expression is the default;
          with none, a value that matches nothing throws.
        """)]
    public static object Case(object? form, object? env, object? expr, params object?[] clauses)
    {
        Symbol value = Gensym("case");
        Symbol index = Gensym("index");
        object? expansion = clauses.Length % 2 != 0
            ? clauses[^1]
            : Special("throw", Call("ex-info", Call("str", "No matching clause: ", value), Map.Empty));
        for (int clause = (clauses.Length / 2) - 1; clause >= 0; clause--)
        {
            expansion = Special("if", Call("=", index, (long)clause), clauses[(2 * clause) + 1], expansion);
        }

        return Let([value, expr], Let([index, Call("case-index__", value, Quote(IndexConstants(clauses)))], [expansion]));
    }

    private static Map IndexConstants(object?[] clauses)
    {
        var table = new MapBuilder();
        for (int clause = 0; clause < clauses.Length / 2; clause++)
        {
            object? test = clauses[2 * clause];
            foreach (object? constant in test is Seq ? Seqs.ToArray(test) : [test])
            {
                if (table.TryGet(constant, out _))
                {
                    throw Errors.Eval($"Duplicate case test constant: {Describe(constant)}");
                }

                table.Set(constant, (long)clause);
            }
        }

        return table.Build();
    }
}
