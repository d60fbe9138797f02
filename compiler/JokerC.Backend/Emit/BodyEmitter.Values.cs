using JokerC.Backend.Splitting;

namespace JokerC.Backend.Emit;

/// <summary>Collections, closures and vars.</summary>
internal sealed partial class BodyEmitter
{
    private const int MostInlineEntries = 4;

    private ClrType EmitCollection(CollectionLiteral literal)
    {
        if (literal is { Kind: CollectionKind.Vector, Operands.Length: 2 })
        {
            return CallWith(RuntimeMethods.Find(typeof(Literals), nameof(Literals.Vector), RuntimeMethods.Objects(2)), null, literal.Operands);
        }

        if (literal.ConstantKeys() is { Length: <= Shape.MaxKeys } keys)
        {
            return EmitShapedMap(program.Constants.ShapeOf(keys, literal.Span), [.. literal.Operands.Where((_, i) => i % 2 == 1)]);
        }

        var maker = RuntimeMethods.Find(typeof(Literals), literal.Kind.ToString(), ClrType.ObjectArray);
        return CallWith(maker with { IsVariadic = true }, literal.Kind == CollectionKind.Vector ? null : literal.Span, literal.Operands);
    }

    private ClrType EmitJoined(JoinedLiteral literal)
    {
        CallWith(RuntimeMethods.Intrinsic(nameof(Intrinsics.Joined)), literal.Span, literal.Operands);
        _il.Call(RuntimeMethods.Find(typeof(Literals), literal.Kind.ToString(), ClrType.ObjectArray));
        return ClrType.Object;
    }

    private ClrType EmitShapedMap(ClrField shape, Node[] values)
    {
        _il.Load(shape);
        var isInline = values.Length <= MostInlineEntries;
        if (isInline)
        {
            Array.ForEach(values, value => Emit(value, ClrType.Object));
        }
        else
        {
            EmitArray(values);
        }

        _il.Call(RuntimeMethods.Find(typeof(Literals), nameof(Literals.Map) + (isInline ? $"{values.Length}" : ""), shape.Type, ClrType.ObjectArray));
        return ClrType.Object;
    }

    private ClrType EmitRest(RestArguments rest)
    {
        EmitArray(rest.Operands);
        _il.Load(0);
        _il.Call(RuntimeMethods.Intrinsic(nameof(Intrinsics.Rest)));
        return ClrType.Object;
    }

    private ClrType EmitLambda(Lambda function)
    {
        var closure = FunctionClass.ForClosure(program, instance, function);
        closure.EmitNew(_il);
        Capture(closure, _il.Duplicate);
        return closure.Type;
    }

    // All are made before any captures, so that they can hold each other.
    private void EmitFunctionGroup(LetFn group)
    {
        var closures = Array.ConvertAll(group.Functions, function => FunctionClass.ForClosure(program, instance, (Lambda)function));
        foreach (var (local, closure) in group.Locals.Zip(closures))
        {
            closure.EmitNew(_il);
            _il.Store(_slots[local] = _il.NewLocal(closure.Type));
        }

        foreach (var (local, closure) in group.Locals.Zip(closures))
        {
            Capture(closure, () => _il.Load(_slots[local]));
        }
    }

    private void Capture(FunctionClass closure, Action loadClosure)
    {
        foreach (var (local, field) in closure.Captures)
        {
            loadClosure();
            _il.Convert(EmitLocal(local), field.Type);
            _il.Store(field);
        }
    }

    private ClrType EmitGlobal(Node node)
    {
        switch (node)
        {
            case BuiltinRef builtin:
                ConstantPool.LoadBuiltin(_il, builtin.Builtin);
                return ClrType.Object;
            case FunctionRef value:
                _il.Load(program.ValueOf(value.Function));
                return ClrType.Object;
            case FieldRef read:
                _il.Load(program.FieldOf(read.Field));
                return program.FieldOf(read.Field).Type;
            case FieldSet store:
                Emit(store.Operands[0], program.FieldOf(store.Field).Type);
                _il.Store(program.FieldOf(store.Field));
                return ClrType.Void;
            case VarObject reified:
                _il.Load(program.Constants.FieldOf(reified.Var));
                return ClrType.Var;
            case VarRef cell:
                _il.Load(program.Constants.FieldOf(cell.Var));
                _il.Call(RuntimeMethods.Getter(typeof(Var), nameof(Var.Value)));
                return ClrType.Object;
            case LateVar late:
                return CallWith(RuntimeMethods.Find(typeof(VarLinks), nameof(VarLinks.FindLate)), node.Span, new Constant(node.Span, late.Namespace), new Constant(node.Span, late.Name));
            case Publish publish:
                _il.Load(program.Constants.FieldOf(publish.Var));
                _il.Call(RuntimeMethods.Find(typeof(VarLinks), nameof(VarLinks.Publish)));
                return ClrType.Void;
            default:
                return EmitDef((Def)node);
        }
    }

    private ClrType EmitDef(Def def)
    {
        _il.Load(program.Constants.FieldOf(def.Var));
        if (def.Value is not null)
        {
            _il.Duplicate();
            Emit(def.Value, ClrType.Object);
            _il.Call(RuntimeMethods.Find(typeof(Var), nameof(Var.Set)));
        }

        if (def.Meta is not Constant { Value: null })
        {
            Emit(def.Meta, ClrType.Object);
            _il.Call(RuntimeMethods.Intrinsic(nameof(Intrinsics.Describe)));
        }

        return ClrType.Var;
    }
}
