using System.Runtime.CompilerServices;

namespace JokerC.Stdlib.Core;

/// <summary>Atoms and delays.</summary>
[Library("joker.core")]
internal static class ReferenceFunctions
{
    [Function("atom", Doc = "A mutable cell that holds x. The only option is :meta, followed by its metadata.")]
    public static Atom MakeAtom(object? x, params object?[] options) =>
        new(x) { Meta = options.Length > 0 && MapFunctions.ArrayMapOf(options).Get(Keyword.Intern("meta")) is { } meta ? Args.As<Map>(meta) : null };

    [Specialization("atom")]
    public static Atom MakePlainAtom(object? x) => new(x);

    [Function("deref", Doc = "The value of an atom, var or delay, which @ref also gives.")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object? Deref(object? @ref) => @ref is Atom atom ? atom.Value : Args.As<IDeref>(@ref).Deref();

    [Function("reset!", Mutates = true, Doc = "Stores newval in an atom and returns it.")]
    public static object? Reset(Atom atom, object? newval)
    {
        atom.Exchange(newval);
        return newval;
    }

    [Function("reset-vals!", Mutates = true, Doc = "Stores newval in an atom and returns [old new].")]
    public static Vector ResetValues(Atom atom, object? newval) => new PairVector(atom.Exchange(newval), newval);

    [Function("swap!", Mutates = true, Doc = "Calls f, once, on the value of an atom and args; stores the result and returns it.")]
    public static object? Swap(Atom atom, [Called] object? f, params object?[] args) => Change(atom, f, args);

    [Specialization("swap!")]
    public static object? SwapAlone(object? atom, object? f) => Change(Args.As<Atom>(atom), f, []);

    [Specialization("swap!")]
    public static object? SwapWithOne(object? atom, object? f, object? x) => Change(Args.As<Atom>(atom), f, [x]);

    [Specialization("swap!")]
    public static object? SwapWithTwo(object? atom, object? f, object? x, object? y) => Change(Args.As<Atom>(atom), f, [x, y]);

    [Function("swap-vals!", Mutates = true, Doc = "Like swap!, but returns [old new].")]
    public static Vector SwapValues(Atom atom, object? f, params object?[] args)
    {
        using var change = atom.BeginChange();
        var old = atom.Value;
        return new PairVector(old, change.Commit(Calls.WithFirst(f, old, args)));
    }

    [Function("delay__", Private = true, Doc = "A delay that calls body when it is first read.")]
    public static Delay MakeDelay(Callable body) => new(body);

    [Function("delay?", Doc = "Whether x is a delay.")]
    public static bool IsDelay(object? x) => x is Delay;

    [Function("force", Doc = "The value of x if it is a delay; otherwise x.")]
    public static object? Force(object? x) => x is Delay delay ? delay.Deref() : x;

    [Function("realized?", Doc = "Whether a delay has its value, or a lazy sequence has taken its first step.")]
    public static bool IsRealized(IPending x) => x.IsRealized;

    private static object? Change(Atom atom, object? function, ReadOnlySpan<object?> arguments)
    {
        using var change = atom.BeginChange();
        return change.Commit(Calls.WithFirst(function, atom.Value, arguments));
    }
}
