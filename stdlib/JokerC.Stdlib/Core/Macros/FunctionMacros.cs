using static JokerC.Stdlib.Core.Macros.Forms;

namespace JokerC.Stdlib.Core.Macros;

/// <summary>fn, and the macros that define a var as a function.</summary>
[Library("joker.core")]
internal static class FunctionMacros
{
    [Function("fn", Macro = true, Doc = """
        Makes a function: (fn name? [params] body) or (fn name? ([params] body)...). Parameters are patterns as in let,
          and the one after & takes the remaining arguments. The name is visible in the body only. A body may start
          with a map of tests, {:pre [...] :post [...]}, where % is the result.
        """)]
    public static object FnMacro(object? form, object? env, params object?[] sigs)
    {
        int nameCount = sigs is [Symbol, ..] ? 1 : 0;
        Arity[] arities = Arity.ParseAll("fn", sigs.AsSpan(nameCount));
        Seq expansion = Special("fn*", [.. sigs.AsSpan(0, nameCount), .. Array.ConvertAll(arities, arity => arity.Expand())]);
        return form is Seq { Meta: { } meta } ? expansion.WithMeta(meta) : expansion;
    }

    [Function(
        "defn",
        Macro = true,
        Arglists = "([name doc-string? attr-map? [params*] prepost-map? body] [name doc-string? attr-map? ([params*] prepost-map? body) + attr-map?])",
        Doc = "Defines name as a function, written as for fn. The doc string, attribute maps and parameter lists become the var's metadata.")]
    public static object Defn(object? form, object? env, object? name, params object?[] decls) => Define("defn", name, decls, flag: null);

    [Function("defn-", Macro = true, Doc = "Like defn, but the var is private: refer and ns-publics leave it out.")]
    public static object DefnPrivate(object? form, object? env, object? name, params object?[] decls) => Define("defn-", name, decls, "private");

    [Function(
        "defmacro",
        Macro = true,
        Arglists = "([name doc-string? attr-map? [params*] body] [name doc-string? attr-map? ([params*] body) + attr-map?])",
        Doc = """
            Like defn, but defines a macro: it is given the unevaluated forms of a call, and its result is compiled in
              their place. In the body, &form is the whole call and &env a map whose keys are the locals in scope.
            """)]
    public static object Defmacro(object? form, object? env, object? name, params object?[] decls) => Define("defmacro", name, decls, "macro");

    private static Seq Define(string macro, object? name, ReadOnlySpan<object?> forms, string? flag)
    {
        if (name is not Symbol symbol)
        {
            throw Errors.Eval($"{macro} needs a symbol as its name, got {Describe(name)}");
        }

        Map attributes = TakeAttributes(ref forms);
        Arity[] arities = Arity.ParseAll(macro, forms);
        Seq arglists = PersistentList.Of([.. Array.ConvertAll(arities, arity => arity.Parameters)]);
        Map meta = Merge((symbol.Meta ?? Map.Empty).Assoc(Keyword.Intern("arglists"), Quote(arglists)), attributes);
        if (flag is not null)
        {
            meta = meta.Assoc(Keyword.Intern(flag), Boxes.True);
        }

        if (flag == "macro")
        {
            arities = Array.ConvertAll(arities, WithFormAndEnvironment);
        }

        return Special("def", symbol.WithMeta(meta), Call("fn", [.. Array.ConvertAll(arities, arity => arity.ToForm())]));
    }

    private static Map TakeAttributes(ref ReadOnlySpan<object?> forms)
    {
        Map attributes = Map.Empty;
        if (forms is [string doc, ..])
        {
            attributes = attributes.Assoc(Keyword.Intern("doc"), doc);
            forms = forms[1..];
        }

        if (forms is [Map leading, ..])
        {
            attributes = Merge(attributes, leading);
            forms = forms[1..];
        }

        if (forms is [Seq, .., Map trailing])
        {
            attributes = Merge(attributes, trailing);
            forms = forms[..^1];
        }

        return attributes;
    }

    private static Arity WithFormAndEnvironment(Arity arity) =>
        new(Vector.Of([new Symbol(null, "&form"), new Symbol(null, "&env"), .. arity.Parameters]), arity.Body);
}
