using System.Diagnostics;

namespace JokerC.Stdlib.Core.Macros;

/// <summary>Private functions for the macros in joker.core.joke and for what they expand to.</summary>
[Library("joker.core")]
internal static class MacroSupport
{
    [Function("check-bindings__", Private = true, Doc = "Throws unless bindings is a vector of pairs.")]
    public static void CheckBindings(string macro, object? bindings) => Forms.BindingPairs(macro, bindings);

    [Function("check-binding__", Private = true, Doc = "Throws unless bindings is a vector of one pair.")]
    public static void CheckBinding(string macro, object? bindings)
    {
        if (Forms.BindingPairs(macro, bindings).Length != 2)
        {
            throw Errors.Eval($"{macro} needs exactly one name and one value in its binding vector, got {Forms.Describe(bindings)}");
        }
    }

    [Function("check-form__", Private = true, Doc = "Throws message unless holds is true.")]
    public static void CheckForm(object? holds, string message)
    {
        if (!Boxes.IsTruthy(holds))
        {
            throw Errors.Eval(message);
        }
    }

    [Function("thread__", Private = true, Doc = "The step of a threading macro, with x as its first or last argument.")]
    public static object Thread(object? x, object? step, bool last)
    {
        if (step is not Seq call)
        {
            return PersistentList.Of(step, x);
        }

        object?[] arguments = Seqs.ToArray(call.Rest);
        Seq threaded = last ? PersistentList.Of([call.First, .. arguments, x]) : PersistentList.Of([call.First, x, .. arguments]);
        return call.Meta is { } meta ? threaded.WithMeta(meta) : threaded;
    }

    [Function("steps__", Private = true, Doc = "A form that binds name to start and then to each step in turn. The last step is in tail position.")]
    public static object Steps(Symbol name, object? start, object? steps)
    {
        List<object?> bindings = [];
        object? last = start;
        foreach (object? step in Seqs.Walk(steps))
        {
            bindings.AddRange(name, last);
            last = step;
        }

        return Forms.Let([.. bindings], [last]);
    }

    [Varies]
    [Function("nanoseconds__", Private = true, Doc = "A reading of the monotonic clock, in nanoseconds.")]
    public static long Nanoseconds() => (long)((Int128)Stopwatch.GetTimestamp() * 1_000_000_000 / Stopwatch.Frequency);

    [Function("buffer__", Private = true, Doc = "A new Buffer that holds s, or nothing.")]
    public static BufferValue NewBuffer() => new();

    [Function("buffer__")]
    public static BufferValue NewBuffer(string s) => new(s);
}
