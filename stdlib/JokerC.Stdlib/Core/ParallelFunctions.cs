namespace JokerC.Stdlib.Core;

/// <summary>What the optimiser calls to have the first steps of a loop over a stream run beside the loop.</summary>
[Library("joker.core")]
internal static class ParallelFunctions
{
    [Function("keep-ahead__", Private = true, Doc = "Like keep, for an f that has no effect and may run early on any thread. "
        + "Unless it is nil, fields holds every key or index that f reads of an item, and f does nothing else with it.")]
    [Is(Facts.Total), Gives("seq(some(result(f)))")]
    public static CursorSeq KeepAhead([Called("item(coll)")] object? f, object? fields, [Consumed] object? coll) =>
        TransformFunctions.Keep(f, coll);
}
