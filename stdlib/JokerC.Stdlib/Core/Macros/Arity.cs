using static JokerC.Stdlib.Core.Macros.Forms;

namespace JokerC.Stdlib.Core.Macros;

/// <summary>One parameter vector of a function, with its body, as the user wrote them.</summary>
/// <param name="Parameters">The patterns.</param>
/// <param name="Body">The forms after them, with any map of conditions.</param>
/// <param name="Written">The list that held both, if there was one.</param>
internal readonly record struct Arity(Vector Parameters, object?[] Body, Seq? Written = null)
{
    /// <summary>Parses either <c>[params] body</c> or <c>([params] body)...</c>.</summary>
    public static Arity[] ParseAll(string macro, ReadOnlySpan<object?> forms)
    {
        if (forms is [Vector parameters, .. var body])
        {
            return [new Arity(parameters, body.ToArray())];
        }

        if (forms.IsEmpty)
        {
            throw Errors.Eval($"{macro} needs a parameter vector");
        }

        var arities = new Arity[forms.Length];
        for (int i = 0; i < forms.Length; i++)
        {
            if (forms[i] is not Seq { First: Vector vector } written)
            {
                throw Errors.Eval($"{macro} needs a parameter vector, or lists that each start with one, got {Describe(forms[i])}");
            }

            arities[i] = new Arity(vector, Seqs.ToArray(written.Rest), written);
        }

        return arities;
    }

    /// <summary>The arity as fn takes it.</summary>
    public Seq ToForm() => Written ?? PersistentList.Of([Parameters, .. Body]);

    /// <summary>The arity as fn* takes it: plain symbols, and conditions turned into assertions.</summary>
    public Seq Expand()
    {
        object?[] body = WithConditions();
        object?[] names = [.. Parameters];
        List<object?> patterns = [];
        for (int i = 0; i < names.Length; i++)
        {
            if (names[i] is not Symbol)
            {
                Symbol name = Gensym("p");
                patterns.AddRange(names[i], name);
                names[i] = name;
            }
        }

        if (patterns.Count > 0)
        {
            return PersistentList.Of(Vector.Of(names), Destructuring.Bind([.. patterns], body));
        }

        return body == Body ? ToForm() : PersistentList.Of([Parameters, .. body]);
    }

    private static object?[] Assertions(Map conditions, string kind)
    {
        object? tests = conditions.Get(Keyword.Intern(kind));
        return tests is Vector or Seq or null
            ? Array.ConvertAll(Seqs.ToArray(tests), object? (test) => Call("assert", [test]))
            : throw Errors.Eval($"A vector of tests must follow :{kind}, got {Describe(tests)}");
    }

    private object?[] WithConditions()
    {
        // A map that stands alone is the result, not conditions.
        var (conditions, body) = Body is [Map first, _, ..] ? (first, Body[1..]) : (Parameters.Meta, Body);
        if (conditions is null)
        {
            return body;
        }

        if (Assertions(conditions, "post") is [_, ..] after)
        {
            var result = new Symbol(null, "%");
            body = [Let([result, Special("do", body)], [.. after, result])];
        }

        return [.. Assertions(conditions, "pre"), .. body];
    }
}
