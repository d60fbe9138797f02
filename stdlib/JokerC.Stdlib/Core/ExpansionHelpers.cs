using System.Runtime.CompilerServices;
using JokerC.Stdlib.Core.Cursors;

namespace JokerC.Stdlib.Core;

/// <summary>What <c>doseq</c>, <c>for</c>, <c>case</c> and destructuring expand to. The optimiser knows them by name.</summary>
[Library("joker.core")]
internal static class ExpansionHelpers
{
    [Function("each__", Private = true, Doc = "Calls f on each item until it gives false.")]
    public static void Each(object? f, [Consumed] object? coll) => ReducingFunctions.Every(f, coll);

    [Function("for-map__", Private = true, Doc = "The innermost level of a for.")]
    [Is(Facts.Total), Gives("seq(result(f))")]
    public static CursorSeq ForMap([Called("item(coll)")] Callable f, [Consumed] object? coll) =>
        new(new ForMapCursor(f, coll));

    [Function("for-cat__", Private = true, Doc = "An outer level of a for.")]
    [Is(Facts.Total), Gives("seq(item(result(f)))")]
    public static CursorSeq ForCat([Called("item(coll)")] Callable f, [Consumed] object? coll) =>
        new(new ForCatCursor(f, coll));

    [Function("for-skip__", Private = true, Doc = "Tells a level of a for that a :when clause failed.")]
    [Is(Facts.Pure), Gives("signal")]
    public static object ForSkip() => ForSignal.Skip;

    [Function("for-stop__", Private = true, Doc = "Tells a level of a for that a :while clause failed.")]
    [Is(Facts.Pure), Gives("signal")]
    public static object ForStop() => ForSignal.Stop;

    [Function("for-item__", Private = true, Doc = "Marks what a step of a for gives.")]
    [Is(Facts.Pure), Gives("x")]
    public static object? ForItem(object? x) => x;

    [Function("case-index__", Private = true, Doc = "The number of the case clause for a value, or -1.")]
    [Is(Facts.Pure)]
    public static long CaseIndex(object? x, Map clauses) => clauses.TryGet(x, out var index) ? Args.Int(index) : -1;

    [Function("destructure-map__", Private = true, Doc = "A sequence of keys and values as a map; anything else as it is.")]
    [Is(Facts.Pure), Gives("entries(x)")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object? DestructureMap([Passed] object? x) =>
        x is InlineMap2 or ArrayMap or InlineMap4 or RecordMap ? x : DestructureOther(x);

    private static object? DestructureOther(object? x) => x is Seq ? MapFunctions.ArrayMapOf(Seqs.ToArray(x)) : x;
}
