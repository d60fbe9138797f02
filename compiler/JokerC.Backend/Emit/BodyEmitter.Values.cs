using JokerC.Backend.Splitting;
using JokerC.Backend.Typing;

namespace JokerC.Backend.Emit;

/// <summary>Collections, closures and vars.</summary>
internal sealed partial class BodyEmitter
{
    private const int MostInlineEntries = 4;

    private static ClrMethod LiteralMaker(string name) => RuntimeMethods.Find(typeof(Literals), name);

    // A constant has its box already.
    private static bool WouldBeBoxed(Node item) =>
        item is not Constant && item.Type.IsOnly(Kinds.Number | Kinds.Nil) && Representation.IsUnboxedNumber(item.Type);

    /// <param name="isEditable">It is going to be changed, so it should be of a class that can be changed in place.</param>
    private ClrType EmitCollection(CollectionLiteral literal, bool isEditable)
    {
        var items = literal.Operands;
        if (literal.Kind == CollectionKind.Vector && items.Length == 2 && !isEditable)
        {
            return Array.Exists(items, item => Representation.IsUnboxedNumber(item.Type))
                && Array.TrueForAll(items, item => item.Type.MayBe(Kinds.Int))
                ? CallWith(LiteralMaker(nameof(Literals.Pair)), null, items)
                : CallWith(RuntimeMethods.Find(typeof(Literals), nameof(Literals.Vector), RuntimeMethods.Objects(2)), null, items);
        }

        var isUniform = StaticType.JoinAll(items.Select(item => item.Type)) is var kind
            && (kind.Is(Kinds.Int) || kind.Is(Kinds.Double));
        if (literal.Kind == CollectionKind.Vector && items.Length is > 0 and <= TrieVector.Width && (isEditable || isUniform))
        {
            return EmitRow(items);
        }

        if (literal.ConstantKeys() is { Length: <= Shape.MaxKeys } keys)
        {
            Node[] values = [.. items.Where((_, i) => i % 2 == 1)];
            _il.Load(program.Constants.ShapeOf(keys, literal.Span));

            // A slot for a number takes twice the room of one for an object, and saves a box of three times that.
            return isEditable || values.Count(WouldBeBoxed) * 2 > Math.Max(values.Length, 2)
                ? EmitRecord(values)
                : EmitShapedMap(values);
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

    private ClrType EmitRow(Node[] items)
    {
        Emit(items[0], ClrType.Tagged);
        _il.Load(items.Length);
        _il.Call(LiteralMaker(nameof(Literals.Row)));
        foreach (var item in items[1..])
        {
            Emit(item, ClrType.Tagged);
            _il.Call(LiteralMaker(nameof(Literals.Then)));
        }

        return ClrType.Object;
    }

    // This and the next expect the shape on the stack.
    private ClrType EmitRecord(Node[] values)
    {
        _il.Call(LiteralMaker(nameof(Literals.Record)));
        foreach (var (slot, value) in values.Index())
        {
            Emit(value, ClrType.Tagged);
            _il.Load(slot);
            _il.Call(LiteralMaker(nameof(Literals.Field)));
        }

        return ClrType.Object;
    }

    private ClrType EmitShapedMap(Node[] values)
    {
        var isInline = values.Length <= MostInlineEntries;
        if (isInline)
        {
            Array.ForEach(values, value => Emit(value, ClrType.Object));
        }
        else
        {
            EmitArray(values);
        }

        _il.Call(RuntimeMethods.Find(typeof(Literals), nameof(Literals.Map) + (isInline ? $"{values.Length}" : ""),
            ClrType.Of(typeof(Shape)), ClrType.ObjectArray));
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
