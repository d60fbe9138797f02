using JokerC.Stdlib.Core.Combinators;

namespace JokerC.Stdlib.Core;

/// <summary>Calling functions, and making functions out of others.</summary>
[Library("joker.core")]
internal static class HigherOrderFunctions
{
    [Function("identity", Doc = "x itself.")]
    [Is(Facts.Total), Gives("x")]
    public static object? Identity(object? x) => x;

    [Function("apply", Doc = "Calls f with the leading arguments followed by the items of the last, which it realises in full.",
        Arglists = "([f args] [f x args] [f x y args] [f x y z args] [f a b c d & args])")]
    public static object? Apply([Called] object? f, [Consumed] object? args) => Callable.From(f).Apply(Seqs.ToArray(args));

    [Function("apply")]
    public static object? Apply([Called] object? f, object? x, [Consumed] object? args) =>
        Calls.WithFirst(f, x, Seqs.ToArray(args));

    [Function("apply")]
    public static object? Apply([Called] object? f, object? x, object? y, object? z, params object?[] more) => more.Length == 0
        ? Callable.From(f).Apply([x, y, .. Seqs.ToArray(z)])
        : Callable.From(f).Apply([x, y, z, .. more.AsSpan(..^1), .. Seqs.ToArray(more[^1])]);

    [Function("trampoline", Doc = "Calls f on args, then keeps calling the result, with no arguments, for as long as that is a function.",
        Arglists = "([f] [f & args])")]
    public static object? Trampoline(object? f, params object?[] args)
    {
        var result = Callable.From(f).Apply(args);
        while (result is Fn next)
        {
            result = next.Invoke();
        }

        return result;
    }

    [Function("constantly", Doc = "A function that gives x, whatever its arguments.")]
    [Is(Facts.Total), Gives("function(x)")]
    public static Fn Constantly(object? x) => new Constant(x);

    [Function("complement", Doc = "A function that gives true where f gives nil or false, and false otherwise.")]
    [Is(Facts.Total), Gives("function(boolean)")]
    public static Fn Complement([Called] object? f) => new Complement(Calls.Target(f));

    [Function("comp", Doc = "A function that calls the last of the functions on its arguments, then each earlier one on the result.",
        Arglists = "([] [f] [f g] [f g h] [f1 f2 f3 & fs])")]
    [Is(Facts.Total)]
    public static object? Compose([Called] params object?[] fs)
    {
        var composed = fs.Length == 0 ? new Identity() : fs[^1];
        for (int i = fs.Length - 2; i >= 0; i--)
        {
            composed = new Composition(Calls.Target(fs[i]), Calls.Target(composed));
        }

        return composed;
    }

    [Function("partial", Doc = "A function that calls f with the given arguments in front of its own.",
        Arglists = "([f] [f arg1] [f arg1 arg2] [f arg1 arg2 arg3] [f arg1 arg2 arg3 & more])")]
    [Is(Facts.Total)]
    public static object? Partial([Called] object? f, params object?[] args) =>
        args.Length == 0 ? f : new PartialCall(Calls.Target(f), args);

    [Function("juxt", Doc = "A function that calls each of the functions on its arguments, and gives a vector of the results.",
        Arglists = "([f] [f g] [f g h] [f g h & fs])")]
    [Is(Facts.Total), Gives("function(vector(any))")]
    public static Fn Juxt([Called] object? f, [Called] params object?[] fs) => new Juxtaposition(TargetsOf(f, fs));

    [Function("fnil", Doc = "A function that calls f, with x in place of a nil first argument, y of a nil second and z of a nil third.")]
    [Is(Facts.Total), Gives("function(result(f))")]
    public static Fn FillNil([Called] object? f, object? x) => new NilFiller(Calls.Target(f), 1, x, null, null);

    [Function("fnil")]
    [Is(Facts.Total), Gives("function(result(f))")]
    public static Fn FillNil([Called] object? f, object? x, object? y) => new NilFiller(Calls.Target(f), 2, x, y, null);

    [Function("fnil")]
    [Is(Facts.Total), Gives("function(result(f))")]
    public static Fn FillNil([Called] object? f, object? x, object? y, object? z) =>
        new NilFiller(Calls.Target(f), 3, x, y, z);

    [Function("every-pred", Doc = "A function that tells whether all its arguments satisfy all the predicates.",
        Arglists = "([p] [p1 p2] [p1 p2 p3] [p1 p2 p3 & ps])")]
    public static Fn EveryPredicate(object? p, params object?[] ps) => new PredicateSearch(TargetsOf(p, ps), seeksTruth: false);

    [Function("some-fn", Doc = "A function that gives the first truthy result of any of the predicates on any of its arguments.",
        Arglists = "([p] [p1 p2] [p1 p2 p3] [p1 p2 p3 & ps])")]
    public static Fn SomePredicate(object? p, params object?[] ps) => new PredicateSearch(TargetsOf(p, ps), seeksTruth: true);

    [Function("memoize", Doc = "A function that calls f only once for equal arguments, and remembers the result.")]
    [Is(Facts.Total), Gives("function(result(f))")]
    public static Fn Memoize(object? f) => new Memoized(Calls.Target(f));

    private static Callable[] TargetsOf(object? first, object?[] others) => Array.ConvertAll<object?, Callable>([first, .. others], Calls.Target);
}
