using JokerC.Backend.Fusion;
using JokerC.Backend.Optimization;

namespace JokerC.Backend.Streams;

/// <summary>
/// Hands the pure work that a program does first on each record of a stream to the stream itself, whose workers then do
/// it on every core. The work becomes a function that gives a vector of what the rest needs, or nil to skip the record.
/// </summary>
internal sealed class RunAhead(Purity purity)
{
    private readonly Dictionary<Local, Node> _values = [];

    /// <summary>A call that starts to read records.</summary>
    public static bool IsReader(Node node) =>
        node is BuiltinCall { Callee.Builtin.FullName: "joker.json/json-seq" or "joker.csv/csv-seq" or "joker.core/line-seq" };

    public Node Rewrite(Node node)
    {
        if (node is Let let)
        {
            _values[let.Local] = let.Value.Tail();
            if (StreamMapcats.Interleave(let, purity) is { } interleaved)
            {
                return Rewrite(interleaved);
            }
        }

        var ahead = node switch
        {
            ForEach each when IsStream(each.Items) => SplitLoop(each),
            BuiltinCall stage => SplitStages(stage),
            _ => null,
        };
        return ahead ?? node.Map(Rewrite);
    }

    private bool IsStream(Node node) => node switch
    {
        LocalRef use => _values.TryGetValue(use.Local, out var value) && IsStream(value),
        BuiltinCall call => IsReader(call) || (call.Facts.Has(0, Role.Forwarded) && IsStream(call.Operands[0]))
            || (call is { CoreName: "drop", Operands: [_, var source] } && IsStream(source)),
        _ => false,
    };

    // (each x stream (let [a (f x)] (when (p a) (rest a))))
    //   =>  (each r (ahead__ (fn [x] (let [a (f x)] (when (p a) [a]))) stream) (let [a (r 0)] (rest a)))
    private Node? SplitLoop(ForEach each)
    {
        var prefix = new Prefix(purity, each.Local);
        var rest = prefix.Extract(each.Body);
        if (!prefix.DoesWork)
        {
            return null;
        }

        // The two halves must not share a local.
        var (build, cloner, needed) = (new Build(each.Span), new Cloner(), prefix.NeededBy(rest));
        var renamed = needed.ConvertAll(cloner.Rename);
        var work = build.Function(item =>
            new Let(each.Span, each.Local, item, prefix.Around(Carrier(build, [.. needed.Select(build.Read)]))));
        return build.Each(Ahead(build, work, each.Items), results =>
        {
            var bindings = new Bindings();
            foreach (var (position, local) in renamed.Index())
            {
                bindings.Add(local, build.Core("nth", results, build.Value((long)position), build.Nil));
            }

            return bindings.Around(cloner.Clone(rest));
        });
    }

    // (map g (filter p stream))  =>  (map first (ahead__ (fn [x] (when (p x) [(g x)])) stream))
    private Node? SplitStages(BuiltinCall outermost)
    {
        var build = new Build(outermost.Span);
        Func<Node, Node> work = item => Carrier(build, [item]);
        Node source = outermost;
        for (; source is BuiltinCall stage && StepOf(stage, work) is { } longer; source = stage.Operands[1])
        {
            work = longer;
        }

        return ReferenceEquals(source, outermost) || !IsStream(source) ? null
            : build.Core("map", build.Core("first", build.Nil).Callee, Ahead(build, build.Function(work), source));
    }

    /// <summary>What a pure stage does with one item before <paramref name="next"/> gets it; null for any other call.</summary>
    private Func<Node, Node>? StepOf(BuiltinCall stage, Func<Node, Node> next)
    {
        if (stage is not { CoreName: "map" or "filter" or "remove" or "keep" or "for-map__", Operands: [var f, _] }
            || !(f is Lambda || f.IsAtom()) || !purity.IsPure(f) || (f is Lambda lambda && lambda.Select(1) is null))
        {
            return null;
        }

        var build = new Build(stage.Span);
        return stage.CoreName switch
        {
            "map" => item => build.Let("item", build.Call(f, item), next),
            "filter" => item => build.When(build.Call(f, item), next(item)),
            "remove" => item => build.Unless(build.Call(f, item), next(item)),
            "keep" => item => build.Let("kept", build.Call(f, item), kept => build.Unless(build.IsNil(kept), next(kept))),
            _ when f is Lambda { Arities: [var step] }
                && !step.Body.Tails().Exists(leaf => leaf is BuiltinCall { CoreName: "for-stop__" }) =>
                item => new Let(step.Span, step.Parameters[0], item, step.Body.MapTails(leaf =>
                    leaf is BuiltinCall { CoreName: "for-item__" } given ? build.Let("item", given.Operands[0], next) : build.Nil)),
            _ => null,
        };
    }

    // A pair is the cheapest vector.
    private static Node Carrier(Build build, Node[] values) =>
        build.Vector([.. values, .. Enumerable.Repeat(build.Nil, Math.Max(0, 2 - values.Length))]);

    // What the work reads from outside is checked when run, unless it is known to be made by pure code.
    private Node Ahead(Build build, Lambda work, Node stream)
    {
        IEnumerable<Node> doubtful =
            [.. FreeLocals.Of(work).Select(build.Read).Where(use => !IsPureValue(use)), .. Purity.FieldsRead(work)];
        return build.Core("ahead__", work, build.Vector([.. doubtful]), build.Value(false), stream);
    }

    // A record is plain data, but a stream is not: to walk it is to read.
    private bool IsPureValue(Node node) => node switch
    {
        LocalRef use => _values.TryGetValue(use.Local, out var value) && IsPureValue(value),
        BuiltinCall call when call.SearchedCollection() is { } searched && IsStream(searched) =>
            Array.TrueForAll(call.Operands[1..], IsPureValue),
        _ => purity.IsPure(node) && Purity.FieldsRead(node).Count == 0
            && FreeLocals.Of(node).TrueForAll(local => IsPureValue(new LocalRef(node.Span, local))),
    };
}
