using static JokerC.Backend.Streams.Holding;

namespace JokerC.Backend.Streams;

/// <summary>
/// Follows the records of each <c>json-seq</c> through the whole program, to find the fields that are ever read. A node
/// that has no rule here lets its operands escape, so a missing rule costs only speed.
/// </summary>
internal sealed partial class RecordFlow
{
    private const int MostRounds = 16;

    private readonly Dictionary<Node, Usage> _readers = new(ReferenceEqualityComparer.Instance);

    // By local, by global field, and by arity for its result.
    private readonly Dictionary<object, Holding> _held = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<JumpTarget, Local[]> _loops = [];
    private readonly List<Arity> _called = [];
    private bool _hasGrown;

    public static bool IsReader(Node node) => node is BuiltinCall { Callee.Builtin.FullName: "joker.json/json-seq" };

    /// <summary>The usage of each reader's records; null if it did not settle.</summary>
    public static Dictionary<Node, Usage>? Follow(LoweredProgram program)
    {
        var flow = new RecordFlow();
        for (var round = 0; round < MostRounds; round++)
        {
            flow._hasGrown = false;
            program.Units.ForEach(unit => unit.Forms.ForEach(form => Escape(flow.Visit(form))));
            for (var i = 0; i < flow._called.Count; i++)
            {
                flow.Hold(flow._called[i], flow.Visit(flow._called[i].Body));
            }

            if (!flow._hasGrown)
            {
                return flow._readers;
            }
        }

        return null;
    }

    private Holding Visit(Node node)
    {
        switch (node)
        {
            case Constant constant:
                return OfConstant(constant.Value);
            case LocalRef use:
                return _held.GetValueOrDefault(use.Local, Unknown);
            case FieldRef read:
                return _held.GetValueOrDefault(read.Field, Nothing);
            case FieldSet set:
                Hold(set.Field, Visit(set.Operands[0]).Kept());
                return Unknown;
            case Let let:
                Hold(let.Local, Visit(let.Value));
                return Visit(let.Body);
            case Declare declare:
                Hold(declare.Local, Nothing);
                return Visit(declare.Operands[0]);
            case Assign assign:
                Hold(assign.Local, Visit(assign.Operands[0]));
                return Nothing;
            case ForEach each:
                Hold(each.Local, Visit(each.Items).Item());
                Visit(each.Body);
                return Nothing;
            case Loop loop:
                HoldAll(_loops[loop.Target] = loop.Variables, loop.Initial);
                return Visit(loop.Body);
            case Recur recur:
                HoldAll(_loops[recur.Target], recur.Operands);
                return Nothing;
            case If choice:
                Visit(choice.Test);
                return Visit(choice.Then) | Visit(choice.Else);
            case Do { Operands.Length: > 0 } block:
                return Array.ConvertAll(block.Operands, Visit)[^1];
            case Primitive { Kind: PrimitiveKind.IsNil } test:
                Visit(test.Operands[0]);
                return Unknown;
            case CollectionLiteral { Kind: CollectionKind.Vector } vector:
                return OfVector(Array.ConvertAll(vector.Operands, Visit));
            case FunctionCall call:
                var arity = call.Function.Code.Arities[call.ArityIndex];
                HoldAll(arity.Parameters, call.Operands);
                return ResultOf(arity);
            case FunctionRef value:
                Array.ForEach(value.Function.Code.Arities, Expose);
                return Unknown;
            case BuiltinCall call when OfCoreCall(call.CoreName, call.Operands) is { } known:
                return known;
            default:
                node.ForEachChild(child => Escape(Visit(child)));
                return IsReader(node) ? RecordsOf(node) : node is Throw ? Nothing : Unknown;
        }
    }

    private static Holding OfConstant(object? value) => value switch
    {
        null => Nothing,
        Vector { Count: 0 } => new Sequence(Nothing),
        Map { Count: 0 } => new Table(Nothing),
        _ => Unknown,
    };

    private static Holding OfVector(Holding[] items) =>
        items is [var first, var second] ? new Pair(first, second) : new Sequence(items.Aggregate(Nothing, (a, b) => a | b));

    private Sequence RecordsOf(Node reader)
    {
        _readers.TryAdd(reader, new Usage(null));
        return new Sequence(new Part(_readers[reader]));
    }

    private void Hold(object place, Holding value)
    {
        var known = _held.GetValueOrDefault(place);
        _held[place] = known is null ? value : known | value;
        _hasGrown |= _held[place] != known;
    }

    private void HoldAll(Local[] locals, Node[] values)
    {
        foreach (var (local, value) in locals.Zip(values))
        {
            Hold(local, Visit(value));
        }
    }

    private Holding ResultOf(Arity arity)
    {
        if (!_held.ContainsKey(arity))
        {
            _called.Add(arity);
            Hold(arity, Nothing);
        }

        return _held[arity];
    }

    private void Expose(Arity arity)
    {
        Array.ForEach(arity.Parameters, parameter => Hold(parameter, Unknown));
        Escape(ResultOf(arity));
    }

    /// <summary>What a function gives for one argument.</summary>
    private Holding Apply(Node function, Holding argument)
    {
        if (function is Lambda { Self: null, Arities: [{ IsVariadic: false, Parameters: [var parameter] } arity] })
        {
            Hold(parameter, argument);
            return Visit(arity.Body);
        }

        var (build, standIn) = (new Build(function.Span), new Local("x"));
        _held[standIn] = argument;
        return Visit(Lowering.Calls.Resolve(build.Call(function, build.Read(standIn))));
    }
}
