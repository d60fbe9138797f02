using JokerC.Backend.Lowering;

namespace JokerC.Backend.Optimization;

/// <summary>
/// One round of inlining, propagation and fusion. What a rewrite uncovers is left to the next round, which counts
/// the uses of locals afresh.
/// </summary>
internal sealed class Simplifier(Optimizer optimizer, Dictionary<Local, Occurrence> uses)
{
    private const int CopiedFunctionSize = 24;
    private const int LargestSplitLiteral = 16;

    private readonly Dictionary<Local, Node> _substitutes = [];

    private readonly KnownCollections _collections = new();
    private readonly HashSet<Local> _fusibles = [];

    public bool HasChanged { get; private set; }

    public Node Rewrite(Node node)
    {
        if (node is LocalRef use)
        {
            return !_substitutes.TryGetValue(use.Local, out var substitute) ? use
                : substitute.IsAtom() || uses[use.Local].Count == 1 ? substitute
                : new Cloner().Clone(substitute);
        }

        if (node is Let let)
        {
            return RewriteLet(let);
        }

        var rewritten = node.Map(Rewrite);
        var simpler = rewritten switch
        {
            Call call => SimplifyCall(call),
            FunctionCall call => Inline(call),
            BuiltinCall call => _collections.Read(call) ?? Expansions.OfBuiltin(call) ?? Fusion.Fuse(call),
            KeywordLookup lookup => _collections.ReadKey(lookup.Operands[0], lookup.Key, new Constant(lookup.Span, null)),
            Primitive { Kind: PrimitiveKind.IsNil, Operands: [Constant known] } => new Constant(known.Span, known.Value is null),
            If choice => SimplifyIf(choice),
            Do block => SimplifyDo(block),
            Lambda { Self: { } self } function when uses[self].Count == 0 => function with { Self = null },
            _ => null,
        };
        HasChanged |= simpler is not null;
        return simpler ?? rewritten;
    }

    private static Node Bind(Arity arity, Node[] values)
    {
        var bindings = new Bindings();
        for (var i = 0; i < values.Length; i++)
        {
            bindings.Add(arity.Parameters[i], values[i]);
        }

        return bindings.Around(arity.Body);
    }

    private static Node? SimplifyCall(Call call)
    {
        if (call.Callee is Let or Do)
        {
            var bindings = new Bindings();
            return bindings.Around(call with { Callee = bindings.Peel(call.Callee) });
        }

        if (call.Callee is Lambda { Self: null } function && function.Select(call.Arguments.Length) is { } arity)
        {
            return Bind(arity, arity.Fit(call.Arguments, call.Span));
        }

        return Calls.Resolve(call) is var resolved && !ReferenceEquals(resolved, call) ? resolved : Combinators.Apply(call);
    }

    private static Node? SimplifyIf(If choice) => choice.Test switch
    {
        Constant known => Boxes.IsTruthy(known.Value) ? choice.Then : choice.Else,
        If { Then: Constant { Value: false }, Else: Constant { Value: true } } negated => choice with { Test = negated.Test, Then = choice.Else, Else = choice.Then },
        _ => null,
    };

    private static Node? SimplifyDo(Do block)
    {
        if (Array.Exists(block.Operands, operand => operand is Do))
        {
            return block with { Operands = [.. block.Operands.SelectMany(operand => operand is Do inner ? inner.Operands : [operand])] };
        }

        var all = block.Operands;
        Node[] kept = [.. all.Where((statement, i) => i == all.Length - 1 || !(statement.IsPure() || IsPassedBy(statement, all[i + 1])))];
        return all.Length == 1 ? all[0] : kept.Length < all.Length ? block with { Operands = kept } : null;
    }

    /// <summary>Whether a statement reads an item on the way to one that is read next, which has all its effects. An unused CSV field is then not decoded.</summary>
    private static bool IsPassedBy(Node statement, Node next) => ItemRead(statement) is var (source, index)
        && ItemRead(next switch { Let let => let.Value, Do block => block.Operands[0], _ => next }) is var (laterSource, laterIndex)
        && source == laterSource && index <= laterIndex;

    private static (Local Source, long Index)? ItemRead(Node node) =>
        node is BuiltinCall { CoreName: "nth", Operands: [LocalRef use, Constant { Value: long index and >= 0 }, Constant] } ? (use.Local, index) : null;

    private Node? Inline(FunctionCall call) => optimizer.BodyToInline(call, IsFusible) is { } arity
        ? Bind((Arity)new Cloner(call.Span).Clone(arity), call.Operands)
        : null;

    private bool IsFusible(Node argument) =>
        argument is Lambda or FunctionRef or BuiltinRef || Pipelines.IsStage(argument) || (argument is LocalRef use && _fusibles.Contains(use.Local));

    // A loop rather than recursion, as a long let is one deep chain.
    private Node RewriteLet(Let first)
    {
        var bindings = new Bindings();
        Node rest = first;
        for (; rest is Let let; rest = let.Body)
        {
            Place(let.Local, bindings.Peel(Rewrite(let.Value)), bindings);
        }

        return bindings.Around(Rewrite(rest));
    }

    private void Place(Local local, Node value, Bindings bindings)
    {
        var use = uses[local];
        if (use.Count == 0 || CanMoveToUses(value, use))
        {
            HasChanged = true;
            if (use.Count == 0)
            {
                bindings.Add(null, value);
            }
            else
            {
                _substitutes[local] = Pipelines.HoistEffects(value, bindings);
            }

            return;
        }

        if (value is CollectionLiteral { Operands.Length: <= LargestSplitLiteral } literal && literal.HasNoDuplicates() && !Array.Exists(literal.Operands, IsDeferrable))
        {
            value = _collections.Add(local, literal with { Operands = Array.ConvertAll(literal.Operands, bindings.Atom) });
        }

        _fusibles.UnionWith(IsFusible(value) ? [local] : []);
        bindings.Add(local, value);
    }

    private static bool CanMoveToUses(Node value, Occurrence use) => value switch
    {
        Lambda { Self: null } when use.AsCallee == use.Count => use.Count == 1 || value.Size() <= CopiedFunctionSize,
        _ when Combinators.IsCombinator(value) && use.AsCallee == use.Count => use.Count == 1 || value.Size() <= CopiedFunctionSize,
        _ => value.IsAtom() || (IsDeferrable(value) && use is { Count: 1, IsRepeated: false }),
    };

    // Making a function or a lazy sequence does nothing that can be seen, so it can wait for its one use.
    private static bool IsDeferrable(Node value) => value is Lambda || Pipelines.IsStage(value);
}
