using JokerC.Stdlib.Core.Cursors;

namespace JokerC.Stdlib.Core;

/// <summary>Lazy sequences that make their own items.</summary>
[Library("joker.core")]
internal static class GeneratorFunctions
{
    [Function("range", Doc = "The numbers from start (0) up to but not including end (none), step (1) apart, lazily.")]
    [Is(Facts.Total), Gives("seq(int)")]
    public static Seq Range() => RangeSeq.Of(0, long.MaxValue, 1);

    [Function("range")]
    [Is(Facts.Total), Gives("seq(int)")]
    public static Seq Range(object? end) => end is long whole ? RangeSeq.Of(0, whole, 1) : Range(0L, end, 1L);

    [Function("range")]
    [Is(Facts.Total), Gives("seq(start|sum(start, int))")]
    public static Seq Range(object? start, object? end) => start is long from && end is long to ? RangeSeq.Of(from, to, 1) : Range(start, end, 1L);

    [Function("range")]
    [Is(Facts.Total), Gives("seq(start|sum(start, step))")]
    public static Seq Range(object? start, object? end, object? step) => start is long from && end is long to && step is long by
        ? RangeSeq.Of(from, to, by)
        : new CursorSeq(new NumberRangeCursor(start, end, step));

    [Function("repeat", Doc = "A lazy sequence of x, n times or for ever.")]
    [Is(Facts.Total), Gives("seq(x)")]
    public static CursorSeq Repeat(object? x) => new(new RepeatCursor(Counts.Endless, x));

    [Function("repeat")]
    [Is(Facts.Total), Gives("seq(x)")]
    public static CursorSeq Repeat([Amount] object? n, object? x) => new(new RepeatCursor(Counts.From(n), x));

    [Function("repeatedly", Doc = "The results of calling f with no arguments, lazily, n times or for ever.")]
    [Is(Facts.Total), Gives("seq(result(f))")]
    public static CursorSeq Repeatedly([Called] object? f) => new(new RepeatedlyCursor(Counts.Endless, Calls.Target(f)));

    [Function("repeatedly")]
    [Is(Facts.Total), Gives("seq(result(f))")]
    public static CursorSeq Repeatedly([Amount] object? n, [Called] object? f) =>
        new(new RepeatedlyCursor(Counts.From(n), Calls.Target(f)));

    [Function("iterate", Doc = "The endless lazy sequence x, (f x), (f (f x)) and so on.")]
    [Is(Facts.Total), Gives("seq(x|result(f))")]
    public static CursorSeq Iterate([Called("x|gives(f)")] object? f, object? x) => new(new IterateCursor(Calls.Target(f), x));

    [Function("cycle", Doc = "The items of coll over and over, lazily.")]
    [Is(Facts.Total), Gives("seq(item(coll))")]
    public static CursorSeq Cycle(object? coll) => new(new CycleCursor(coll));
}
