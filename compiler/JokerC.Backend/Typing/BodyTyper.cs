namespace JokerC.Backend.Typing;

/// <summary>Gives each node of one instance its type, repeating until the types of loop variables settle.</summary>
internal sealed class BodyTyper(TypeInference inference, FunctionInstance instance)
{
    private readonly Dictionary<JumpTarget, Local[]> _loops = [];

    // What the tests around the current node have ruled out.
    private readonly Dictionary<Local, StaticType> _excluded = [];
    private bool _mustRepeat;

    public Node Run()
    {
        var body = Settle();
        if (inference.Specializes && !instance.HasPeeledLoops && LoopPeeling.Peel(instance, body) is { } peeled)
        {
            (instance.Source, instance.HasPeeledLoops) = (instance.Source with { Body = peeled }, true);
            instance.LocalTypes.Clear();
            body = Settle();
        }

        return body;
    }

    private Node Settle()
    {
        foreach (var (parameter, type) in instance.Source.Parameters.Zip(instance.ParameterTypes))
        {
            instance.LocalTypes[parameter] = type;
        }

        Node body;
        do
        {
            _mustRepeat = false;
            body = Type(instance.Source.Body);
        }
        while (_mustRepeat);
        return body;
    }

    private Node Type(Node node) => node switch
    {
        LocalRef use => use with { Type = TypeOf(use.Local) & ~_excluded.GetValueOrDefault(use.Local) },
        Let let => TypeLet(let),
        If choice => TypeIf(choice),
        Loop loop => TypeLoop(loop),
        _ => Finish(Introduce(node).Map(Type)),
    };

    private StaticType TypeOf(Local local) => instance.LocalTypes.GetValueOrDefault(local);

    private Node Introduce(Node node)
    {
        foreach (var local in node is Declare ? [] : FreeLocals.BoundBy(node))
        {
            Widen(local, node is Arity ? StaticType.Any : StaticType.Other);
        }

        return node;
    }

    private bool Widen(Local local, StaticType type)
    {
        var before = TypeOf(local);
        instance.LocalTypes[local] = before | type;
        return !type.IsOnly(before);
    }

    private Let TypeLet(Let let)
    {
        var value = Type(let.Value);
        Widen(let.Local, value.Type);
        var body = Type(let.Body);
        return let with { Value = value, Body = body, Type = body.Type };
    }

    private Node TypeIf(If choice)
    {
        var test = Type(choice.Test);
        var (tested, whenTrue, whenFalse) = test switch
        {
            LocalRef use => (use.Local, StaticType.Nil, StaticType.Any & ~(StaticType.Nil | StaticType.Boolean)),
            Primitive { Kind: PrimitiveKind.IsNil, Operands: [LocalRef use] } => (use.Local, StaticType.Any & ~StaticType.Nil, StaticType.Nil),
            _ => ((Local?)null, StaticType.Never, StaticType.Never),
        };
        if (KnownTruth(test) is { } truth)
        {
            var taken = Type(truth ? choice.Then : choice.Else);
            return new Do(choice.Span, [test, taken]) { Type = taken.Type };
        }

        var (then, otherwise) = (TypeExcluding(tested, whenTrue, choice.Then), TypeExcluding(tested, whenFalse, choice.Else));
        return choice with { Test = test, Then = then, Else = otherwise, Type = then.Type | otherwise.Type };
    }

    private static bool? KnownTruth(Node test) => test switch
    {
        { Type: StaticType.Never } => null,
        Primitive { Kind: PrimitiveKind.IsNil, Operands: [{ Type: var type }] } when type != StaticType.Never =>
            type == StaticType.Nil ? true : type.MayBe(StaticType.Nil) ? null : false,
        BuiltinCall { CoreName: "number?", Operands: [{ Type: var type }] } when type.IsOnly(StaticType.Number) => true,
        _ => test.Type == StaticType.Nil ? false : test.Type.MayBe(StaticType.Nil | StaticType.Boolean) ? null : true,
    };

    private Node TypeExcluding(Local? local, StaticType excluded, Node branch)
    {
        if (local is null || local.IsMutable)
        {
            return Type(branch);
        }

        var before = _excluded.GetValueOrDefault(local);
        _excluded[local] = before | excluded;
        var typed = Type(branch);
        _excluded[local] = before;
        return typed;
    }

    private Loop TypeLoop(Loop loop)
    {
        _loops[loop.Target] = loop.Variables;
        var initial = Array.ConvertAll(loop.Initial, Type);
        foreach (var (variable, value) in loop.Variables.Zip(initial))
        {
            Widen(variable, value.Type);
        }

        var body = Type(loop.Body);
        return loop with { Initial = initial, Body = body, Type = body.Type };
    }

    /// <summary>Types a node whose children are typed.</summary>
    private Node Finish(Node node)
    {
        switch (node)
        {
            case BuiltinCall call:
                return Overloads.Choose(call, inference.Program.MayHaveBigFloats);
            case FunctionCall call when Array.TrueForAll(call.Operands, operand => operand.Type != StaticType.Never):
                var callee = inference.InstanceFor(call.Function, call.ArityIndex, call.Operands);
                inference.Depend(instance, callee);
                return call with { Instance = callee, Type = callee.Result };
            case FunctionCall unreachable:
                return new Do(node.Span, unreachable.Operands) { Type = StaticType.Never };
            case FunctionRef value:
                inference.NeedEntries(value.Function);
                break;
            case FieldRef read:
                inference.Depend(instance, read.Field);
                break;
            case FieldSet { Field: var field, Operands: [var stored] } when !stored.Type.IsOnly(field.Type):
                field.Type |= stored.Type;
                inference.Grown(field);
                break;
            case Assign assign:
                _mustRepeat |= Widen(assign.Local, assign.Operands[0].Type);
                break;
            case Recur recur:
                foreach (var (variable, value) in _loops[recur.Target].Zip(recur.Operands))
                {
                    _mustRepeat |= Widen(variable, value.Type);
                }

                break;
        }

        return node with { Type = ResultOf(node) };
    }

    private static StaticType ResultOf(Node node) => node switch
    {
        Constant constant => StaticTypes.Of(constant.Value),
        Recur or Throw or Break => StaticType.Never,
        Do or Declare => ((Operation)node).Operands[^1].Type,
        LetFn group => group.Body.Type,
        Catch clause => clause.Body.Type,
        Try attempt => attempt.Catches.Aggregate(attempt.Body.Type, (type, clause) => type | clause.Type),
        Assign or Block or FieldSet or Publish => StaticType.Nil,
        FieldRef read => read.Field.Type,
        BuiltinRef { Builtin.IsFunction: false } constant => Representation.OfResult(constant.Builtin.Getter.Result),
        Lambda or FunctionRef or BuiltinRef or CollectionLiteral or RestArguments or Annotate or VarObject or LateVar or Def => StaticType.Other,
        Primitive primitive => primitive.Kind switch
        {
            PrimitiveKind.Walk => Representation.Cursor,
            PrimitiveKind.Current or PrimitiveKind.Own => StaticType.Any,
            PrimitiveKind.Release => StaticType.Nil,
            PrimitiveKind.Narrow => primitive.Type,
            _ => StaticType.Boolean,
        },
        _ => StaticType.Any,
    };
}
