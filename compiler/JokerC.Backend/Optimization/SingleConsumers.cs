namespace JokerC.Backend.Optimization;

/// <summary>
/// Finds the lazy sequences that exactly one consumer walks, through locals and helper functions, and marks them
/// so that the consumer takes their cursor. No cells are made for such a sequence, so nothing can hold its head.
/// </summary>
internal sealed class SingleConsumers
{
    private readonly Dictionary<(GlobalFunction, int), bool> _givesFresh = [];
    private readonly Dictionary<(GlobalFunction, int, int), bool> _consumes = [];

    /// <summary>What is done with a value.</summary>
    private enum Use
    {
        Shared,
        Peeked,
        Consumed,
    }

    public static void Run(LoweredProgram program)
    {
        var pass = new SingleConsumers();
        program.RewriteAll(code => pass.Mark(code, Use.Shared));
        program.RewriteAll(SteppingLoops.AddReleases);
    }

    private static Node? Forwarded(Node node) => (node as BuiltinCall)?.OperandFor(Role.Forwarded);

    private Node Mark(Node node, Use use)
    {
        if (node is Let let)
        {
            var isOwned = IsFresh(let.Value, []) && IsLinear(let.Local, let.Body, use);
            var (value, body) = (Mark(let.Value, isOwned ? Use.Consumed : Use.Shared), Mark(let.Body, use));
            return let with { Value = value, Body = body };
        }

        var position = 0;
        var marked = node.Map(child => Mark(child, UseOf(node, position++, use)));
        return use == Use.Consumed && IsProducer(node) ? new Primitive(node.Span, PrimitiveKind.Own, [marked]) : marked;
    }

    private bool IsLinear(Local local, Node scope, Use use)
    {
        var tracker = new Tracker(this, local);
        tracker.Visit(scope, use);
        return tracker.IsLinear;
    }

    /// <summary>What <paramref name="parent"/> does with its child at that position, given what is done with its own value.</summary>
    private Use UseOf(Node parent, int position, Use parentUse) => parent switch
    {
        If => position == 0 ? Use.Peeked : parentUse,
        Do block => position == block.Operands.Length - 1 ? parentUse : Use.Peeked,
        Let => position == 1 ? parentUse : Use.Shared,
        Loop loop when position < loop.Variables.Length && SteppingLoops.OnlySteps(loop, position) => Use.Consumed,
        Primitive { Kind: PrimitiveKind.Walk } => Use.Consumed,
        Primitive { Kind: PrimitiveKind.IsNil or PrimitiveKind.IsPair or PrimitiveKind.WalkStart } => Use.Peeked,
        BuiltinCall call when call.Facts.Has(position, Role.Peeked) => Use.Peeked,
        BuiltinCall call when call.Facts.Has(position, Role.Forwarded) => parentUse,
        BuiltinCall call when call.Facts.Has(position, Role.Consumed) => Use.Consumed,
        FunctionCall call when Consumes(call.Function, call.ArityIndex, position) => Use.Consumed,
        _ => Use.Shared,
    };

    private bool IsProducer(Node node) => node switch
    {
        BuiltinCall call => call.General.Result.Name == nameof(CursorSeq),
        FunctionCall call => Remember(_givesFresh, (call.Function, call.ArityIndex), () => IsFresh(call.Function.Code.Arities[call.ArityIndex].Body, [])),
        _ => false,
    };

    /// <summary>Nothing else refers to any cell of the value.</summary>
    private bool IsFresh(Node node, HashSet<Local> fresh)
    {
        for (; node is Let let; node = let.Body)
        {
            fresh = IsFresh(let.Value, fresh) && IsLinear(let.Local, let.Body, Use.Consumed) ? [.. fresh, let.Local] : fresh;
        }

        return node switch
        {
            LocalRef read => fresh.Contains(read.Local),
            Do block => IsFresh(block.Operands[^1], fresh),
            If choice => IsFreshOrNothing(choice.Then, fresh) && IsFreshOrNothing(choice.Else, fresh) && choice is not { Then: Constant, Else: Constant },
            _ => Forwarded(node) is { } source ? IsFresh(source, fresh) : IsProducer(node),
        };
    }

    private bool IsFreshOrNothing(Node node, HashSet<Local> fresh) => node is Constant { Value: null or Vector } or Throw || IsFresh(node, fresh);

    private bool Consumes(GlobalFunction function, int arityIndex, int position) => Remember(_consumes, (function, arityIndex, position), () =>
    {
        var arity = function.Code.Arities[arityIndex];
        return IsLinear(arity.Parameters[position], arity.Body, Use.Shared);
    });

    // A question that leads back to itself is answered no.
    private static bool Remember<TKey>(Dictionary<TKey, bool> answers, TKey key, Func<bool> work)
        where TKey : notnull => answers.TryAdd(key, false) ? answers[key] = work() : answers[key];

    /// <summary>Follows one value through code in order of evaluation: peeks may come first, then at most one consumer.</summary>
    private sealed class Tracker(SingleConsumers pass, Local local)
    {
        private bool _isGone;

        // How many loops and functions enclose the node being visited.
        private int _repeatDepth;

        public bool IsLinear { get; private set; } = true;

        public void Visit(Node node, Use use)
        {
            if (IsRead(node))
            {
                IsLinear &= use != Use.Shared && !_isGone && _repeatDepth == 0;
                _isGone |= use == Use.Consumed;
            }
            else if (IsLinear && node is If choice)
            {
                Visit(choice.Test, Use.Peeked);
                var before = _isGone;
                Visit(choice.Then, use);
                (var afterThen, _isGone) = (_isGone, before);
                Visit(choice.Else, use);
                _isGone |= afterThen;
            }
            else if (IsLinear)
            {
                VisitChildren(node, use);
            }
        }

        private void VisitChildren(Node node, Use use)
        {
            var position = 0;
            node.ForEachChild(child =>
            {
                var isRepeated = node.Repeats(child);
                _repeatDepth += isRepeated ? 1 : 0;
                Visit(child, UseOfChild(node, child, position++, use));
                _repeatDepth -= isRepeated ? 1 : 0;
            });
        }

        private Use UseOfChild(Node parent, Node child, int position, Use use)
        {
            if (parent is Let let && position == 0 && Carries(child))
            {
                return pass.IsLinear(let.Local, let.Body, use) ? Use.Consumed : Use.Shared;
            }

            // The call peeks only after its other operands have run, and one of those might be the consumer.
            var childUse = pass.UseOf(parent, position, use);
            return childUse == Use.Peeked && parent is BuiltinCall call
                && call.Operands.Where((_, i) => i != position).Any(other => other.Contains(IsRead))
                ? Use.Shared
                : childUse;
        }

        private bool IsRead(Node node) => node is LocalRef read && read.Local == local;

        private bool Carries(Node value) => IsRead(value) || (Forwarded(value) is { } source && Carries(source));
    }
}
