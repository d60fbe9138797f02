namespace JokerC.Backend.Streams;

/// <summary>
/// Splits the body of a loop in two: the pure work that it does first for each item, and the rest. It follows the order of
/// evaluation, and stops at the first step that must stay and could be seen, so errors keep their order.
/// </summary>
internal sealed class Prefix(Purity purity, Local item)
{
    private readonly List<Func<Node, Node>> _steps = [];
    private readonly List<Local> _moved = [item];

    // The locals of the body that stay behind.
    private readonly HashSet<Local> _staying = [];
    private bool _hasStopped;

    /// <summary>Whether anything was moved.</summary>
    public bool DoesWork => _steps.Count > 0;

    /// <summary>The locals of the prefix that some code needs.</summary>
    public List<Local> NeededBy(Node rest) => [.. _moved.Intersect(FreeLocals.Of(rest))];

    /// <summary>The prefix as an expression: <paramref name="result"/>, or nil for an item that the body ignores.</summary>
    public Node Around(Node result) => _steps.AsEnumerable().Reverse().Aggregate(result, (inner, step) => step(inner));

    /// <summary>Takes the prefix out of a loop's body, and gives what remains.</summary>
    public Node Extract(Node body) => Extract(body, isAllThatRemains: true);

    /// <param name="isAllThatRemains">The body does nothing before this node, or after it, that stays behind.</param>
    private Node Extract(Node node, bool isAllThatRemains)
    {
        if (_hasStopped || node.IsAtom() || node is LocalRef or FieldRef)
        {
            return node;
        }

        switch (node)
        {
            // Each half reads a var for itself, since the prefix may have no use for it.
            case Let { Value: FieldRef { Field.IsSetBeforeUse: true } field } let:
                Node Replace(Node code) => code is LocalRef use && use.Local == let.Local ? field : code.Map(Replace);
                return Extract(Replace(let.Body), isAllThatRemains);
            case Let let when CanMove(let.Value):
                Move(let.Local, let.Value);
                return Extract(let.Body, isAllThatRemains);
            case Let let:
                var value = Extract(let.Value, isAllThatRemains: false);
                _staying.Add(let.Local);
                return let with { Value = value, Body = Extract(let.Body, isAllThatRemains: false) };
            case Do { Operands: [var first, .. var others] } when others.Length > 0 && CanMove(first):
                _steps.Add(inner => new Do(first.Span, [first, inner]));
                return Extract(others is [var only] ? only : new Do(node.Span, others), isAllThatRemains);
            case Do { Operands: [var statement, Constant] } when isAllThatRemains:
                return Extract(statement, isAllThatRemains);
            case If choice when isAllThatRemains && (choice.Then is Constant || choice.Else is Constant) && CanMove(choice.Test):
                var nothing = new Constant(choice.Span, null);
                var isFilter = choice.Else is Constant;
                _steps.Add(inner => choice with { Then = isFilter ? inner : nothing, Else = isFilter ? nothing : inner });
                return Extract(isFilter ? choice.Then : choice.Else, isAllThatRemains);
            case var whole when CanMove(whole):
                var local = new Local("t");
                Move(local, whole);
                return new LocalRef(whole.Span, local);
            case If choice:
                return Stop(choice with { Test = Extract(choice.Test, isAllThatRemains: false) });
            case ForEach each:
                return Stop(each with { Items = Extract(each.Items, isAllThatRemains: false) });
            case Do or Assign or BuiltinCall or FunctionCall or CollectionLiteral:
                var rest = node.Map(operand => Extract(operand, isAllThatRemains: false));
                return node is Do || (node is BuiltinCall call && call.IsTotal()) ? rest : Stop(rest);
            default:
                return node.IsPure() || node is VarRef ? node : Stop(node);
        }
    }

    private bool CanMove(Node node) => purity.IsPure(node) && !FreeLocals.Of(node).Exists(_staying.Contains);

    private void Move(Local local, Node value)
    {
        _moved.Add(local);
        _steps.Add(inner => new Let(value.Span, local, value, inner));
    }

    private Node Stop(Node rest)
    {
        _hasStopped = true;
        return rest;
    }
}
