namespace JokerC.Backend.Typing;

/// <summary>Gives each node of one instance its type, repeating until the types of loop variables settle.</summary>
internal sealed partial class BodyTyper(TypeInference inference, FunctionInstance instance)
{
    private readonly Dictionary<JumpTarget, Local[]> _loops = [];

    // What the tests around the current node have ruled out.
    private readonly Dictionary<Local, Kinds> _excluded = [];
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
        Node body;
        do
        {
            foreach (var (parameter, type) in instance.Source.Parameters.Zip(instance.ParameterTypes))
            {
                instance.LocalTypes[parameter] = type;
            }

            _mustRepeat = false;
            body = Type(instance.Source.Body);
        }
        while (_mustRepeat);
        return body;
    }

    private Node Type(Node node) => node switch
    {
        LocalRef use => use with { Type = instance.TypeOf(use.Local).Without(_excluded.GetValueOrDefault(use.Local)) },
        Let let => TypeLet(let),
        If choice => TypeIf(choice),
        Loop loop => TypeLoop(loop),
        Lambda function => TypeLambda(function, null),
        BuiltinCall call => TypeBuiltinCall(call),
        Swap swap => TypeSwap(swap),
        _ => Finish(Introduce(node).Map(Type)),
    };

    private Node Introduce(Node node)
    {
        foreach (var local in FreeLocals.BoundBy(node))
        {
            Widen(local, node is Declare ? StaticType.Never : node is LetFn ? StaticType.Of(Kinds.Function) : StaticType.Any);
        }

        return node;
    }

    /// <summary>Lets a local hold more, and tells whether it could not before.</summary>
    private bool Widen(Local local, StaticType type)
    {
        var before = instance.TypeOf(local);
        var after = instance.LocalTypes[local] = inference.AsHeldBy(local, Representation.Merge(before, type));
        return !before.Covers(after);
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
        if (TypeTests.KnownTruth(test) is { } truth)
        {
            var taken = Type(truth ? choice.Then : choice.Else);
            return TypeTests.CanBeDropped(test) ? taken : new Do(choice.Span, [test, taken]) { Type = taken.Type };
        }

        var (tested, whenTrue, whenFalse) = TypeTests.RuledOutBy(test);
        var (then, otherwise) = (TypeExcluding(tested, whenTrue, choice.Then), TypeExcluding(tested, whenFalse, choice.Else));
        return choice with { Test = test, Then = then, Else = otherwise, Type = Representation.Merge(then.Type, otherwise.Type) };
    }

    private Node TypeExcluding(Local? local, Kinds excluded, Node branch)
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

    private Swap TypeSwap(Swap swap)
    {
        var atom = Type(swap.Operands[0]);
        Widen(swap.Local, ContentOf(swap));
        var value = Type(swap.Operands[1]);
        Store(swap.Content, value.Type);
        return swap with { Operands = [atom, value], Type = value.Type };
    }

    private StaticType ContentOf(AtomOperation operation) =>
        (operation.Content is { } content ? Load(content) : StaticType.Any).Unboxed();

    private StaticType Load(GlobalField field)
    {
        inference.Depend(instance, field);
        return field.Type;
    }

    private void Store(GlobalField? field, StaticType type)
    {
        if (field is not null && !field.Type.Covers(type.Without(Kinds.Unboxed)))
        {
            field.Type |= type.Without(Kinds.Unboxed);
            inference.Grown(field);
        }
    }

    /// <summary>Types a node whose children are typed.</summary>
    private Node Finish(Node node)
    {
        switch (node)
        {
            case Call call:
                return FinishCall(call);
            case FunctionCall call:
                return FinishFunctionCall(call);
            case FieldSet store:
                Store(store.Field, store.Operands[0].Type);
                break;
            case NewAtom atom:
                Store(atom.Content, atom.Operands[0].Type);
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

    private StaticType ResultOf(Node node) => node switch
    {
        Constant constant => ValueTypes.Of(constant.Value),
        Recur or Throw or Break => StaticType.Never,
        Do or Declare => ((Operation)node).Operands[^1].Type,
        LetFn group => group.Body.Type,
        Catch clause => clause.Body.Type,
        Try attempt => attempt.Catches.Aggregate(attempt.Body.Type, (type, clause) => Representation.Merge(type, clause.Type)),
        Assign or Block or FieldSet or Publish => StaticType.Nil,
        FieldRef read => Load(read.Field),
        Deref read => ContentOf(read),
        BuiltinRef { Builtin.IsFunction: false } constant => Representation.OfResult(constant.Builtin.Getter.Result),
        BuiltinRef => StaticType.Of(Kinds.Function),
        FunctionRef value => StaticType.FunctionOf(inference.ResultOfEntries(instance, value.Function)),
        CollectionLiteral literal => TypeOfLiteral(literal.Kind, literal.Operands),
        RestArguments rest => StaticType.CollectionOf(Kinds.Seq, StaticType.JoinAll(rest.Operands.Select(item => item.Type))),
        Annotate annotated => annotated.Operands[0].Type,
        NewAtom or VarObject or LateVar or Def => StaticType.Of(Kinds.Other),
        Primitive primitive => ResultOfPrimitive(primitive),
        _ => StaticType.Any,
    };

    private static StaticType TypeOfLiteral(CollectionKind kind, Node[] items) => kind switch
    {
        CollectionKind.Vector => StaticType.Tuple(items.Select(item => item.Type)),
        CollectionKind.Set => StaticType.CollectionOf(Kinds.Set, StaticType.JoinAll(items.Select(item => item.Type))),
        _ => CollectionTypes.MapLiteral(items.Chunk(2).Select(entry => (Operand.Of(entry[0]), entry[1].Type))),
    };

    private static StaticType ResultOfPrimitive(Primitive primitive)
    {
        var operand = primitive.Operands[0].Type;
        return primitive.Kind switch
        {
            // The source of a walk passes for a string, or for a sequence of the same items.
            PrimitiveKind.Walk => operand.IsOnly(Kinds.String)
                ? operand
                : StaticType.CollectionOf(Kinds.Seq, CollectionTypes.ItemOf(operand)),
            PrimitiveKind.Item => CollectionTypes.ItemOf(operand).Unboxed(),
            PrimitiveKind.WalkStart or PrimitiveKind.WalkEnd or PrimitiveKind.After => StaticType.Int,
            PrimitiveKind.Own => operand,
            PrimitiveKind.Release => StaticType.Nil,
            PrimitiveKind.Narrow => primitive.Type,
            _ => StaticType.Boolean,
        };
    }
}
