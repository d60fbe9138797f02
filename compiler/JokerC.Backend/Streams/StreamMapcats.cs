using JokerC.Backend.Fusion;

namespace JokerC.Backend.Streams;

/// <summary>
/// <c>mapcat</c> computes every part before it gives an item, which for a stream means holding all of it. Where the loop
/// that takes the items does nothing but accumulate, nobody can tell if it takes each part as it comes.
/// </summary>
internal static class StreamMapcats
{
    public static bool IsOverStream(Node node) => node is BuiltinCall { CoreName: "stream-mapcat__" };

    /// <summary>The let with its mapcat moved into the loop that uses it, or null if that would change anything.</summary>
    public static Node? Interleave(Let let, Purity purity)
    {
        if (let.Value is not BuiltinCall { Operands: [var f, var stream] } mapcat || !IsOverStream(mapcat) || !purity.IsPure(f))
        {
            return null;
        }

        // Goes in the order of evaluation, as far as nothing can be seen to happen.
        var (isSilent, isDone) = (true, false);
        Node Search(Node node)
        {
            if (isSilent && node is ForEach { Items: LocalRef items } each && items.Local == let.Local
                && purity.IsPure(each.Body, mayAssign: true))
            {
                (isSilent, isDone) = (false, true);
                return Loop(new Build(mapcat.Span), f, stream, each);
            }

            var searched = isSilent && node is Let or Do or Declare or Assign or Block or BuiltinCall ? node.Map(Search) : node;
            isSilent &= node is Let or Do or Declare or Assign or Block || node.IsPure();
            return searched;
        }

        var body = Search(let.Body);
        return isDone && !FreeLocals.Of(body).Contains(let.Local) ? body : null;
    }

    // each part of (map f stream): run the loop over it. Should that fail, the other parts are computed before the error
    // goes on, since an error of theirs would have come first.
    private static Node Loop(Build build, Node f, Node stream, ForEach each) =>
        Walks.Open(build, build.Core("map", f, stream), walk =>
        build.Variable("in-body", build.Value(false), isInBody =>
        {
            // A lazy sequence has a cursor, which keeps its own position.
            Node EachPart(Func<Node, Node> body) => build.Repeat(build.Nil, (_, again) =>
                build.When(walk.HasItem(walk.Start), build.Do(build.Let("part", walk.Item(walk.Start), body), again(build.Nil))));
            Node Consume(Node part) => build.Do(build.Assign(isInBody, build.Value(true)),
                each with { Items = part }, build.Assign(isInBody, build.Value(false)));

            var error = new Local("error");
            var finish = build.Do(build.When(build.Read(isInBody), EachPart(_ => build.Nil)),
                new Throw(build.Span with { Function = "", Caller = null }, build.Read(error)));
            return new Try(build.Span, EachPart(Consume), [new Catch(build.Span, JokerType.Find("Error")!, error, finish)], null);
        }));
}
