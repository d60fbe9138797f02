namespace JokerC.Backend.Ir;

/// <summary>A built-in function or constant as a value.</summary>
internal sealed record BuiltinRef(SourceSpan Span, Builtin Builtin, LibraryEntry Entry) : Node(Span)
{
    public override string Label => Builtin.FullName;
}

/// <summary>A direct call of a built-in function that has this arity.</summary>
internal sealed record BuiltinCall(SourceSpan Span, BuiltinRef Callee, Node[] Operands) : Operation(Span, Operands)
{
    /// <summary>The overload that the operands' types allow, once they are known.</summary>
    public ClrMethod? Chosen { get; init; }

    public ClrMethod General => Callee.Builtin.Select(Operands.Length)!;

    public FunctionFacts Facts => Callee.Builtin.FactsFor(Operands.Length);

    /// <summary>What the tables of rewrite rules know the function by. Passes ask for <see cref="Facts"/> instead.</summary>
    public string? CoreName => Callee.Builtin.CoreName;

    /// <summary>It is an update, and the twin that is chosen works in place.</summary>
    public bool IsInPlace { get; init; }

    public override string Label => (CoreName ?? Callee.Label) + (IsInPlace ? "!" : "");

    /// <summary>The rules for the arguments that the operand at a position is called with, if they are known.</summary>
    public Typing.TypeRule[]? CalledWith(int position) => Facts.CalledWith(position, Operands.Length);

    /// <summary>The first operand with a role, if there is one.</summary>
    public Node? OperandFor(Role role) =>
        Facts.PositionOf(role) is >= 0 and var position ? Operands.ElementAtOrDefault(position) : null;
}

/// <summary>A direct function as a value.</summary>
internal sealed record FunctionRef(SourceSpan Span, GlobalFunction Function) : Node(Span)
{
    public override string Label => Function.Name;
}

/// <summary>A static call, with one operand for each parameter of the function's <paramref name="ArityIndex"/>th body.</summary>
internal sealed record FunctionCall(SourceSpan Span, GlobalFunction Function, int ArityIndex, Node[] Operands) : Operation(Span, Operands)
{
    /// <summary>The copy of the body for the operands' types, once they are known.</summary>
    public FunctionInstance? Instance { get; init; }

    public override string Label => Instance?.Label ?? Function.Name;
}

/// <summary>The arguments after <c>&amp;</c>: a sequence, or nil if there are none.</summary>
internal sealed record RestArguments(SourceSpan Span, Node[] Operands) : Operation(Span, Operands)
{
    public override string Label => "rest-arguments";
}

internal sealed record FieldRef(SourceSpan Span, GlobalField Field) : Node(Span)
{
    public override string Label => Field.Name;
}

/// <summary>Stores its operand. Gives nil.</summary>
internal sealed record FieldSet(SourceSpan Span, GlobalField Field, Node[] Operands) : Operation(Span, Operands)
{
    public override string Label => "set " + Field.Name;
}

/// <summary>Shows a var in its namespace's table. Gives nil.</summary>
internal sealed record Publish(SourceSpan Span, Var Var) : Node(Span)
{
    public override string Label => "publish #'" + Var.FullName;
}

internal enum PrimitiveKind
{
    IsNil,
    IsInt,
    IsDouble,

    /// <summary>Whether the operand is a vector of two items.</summary>
    IsPair,

    /// <summary>The operand, which a test has shown to be of the node's type.</summary>
    Narrow,

    /// <summary>The operand, a fresh sequence, marked as having one consumer.</summary>
    Own,

    /// <summary>A loop has stepped from the first operand to the second, and is done with the first. Gives nil.</summary>
    Release,

    // The steps of a loop over a collection, as the runtime's Walking has them.
    WalkStart,
    Walk,
    WalkEnd,
    HasItem,
    Item,
    After,

    // What keeps stamps true, as the runtime's Stamp has it. Share gives its operand, and Adopt its first.
    Share,
    Confirm,
    Take,
    Adopt,

    /// <summary>The operand, a literal, in a class that has a stamp.</summary>
    Editable,
}

/// <summary>An operation that no Joker function names.</summary>
internal sealed record Primitive(SourceSpan Span, PrimitiveKind Kind, Node[] Operands) : Operation(Span, Operands)
{
    /// <summary>Why a value is shared, if that makes a change copy it.</summary>
    public string? Reason { get; init; }

    public override string Label => "%" + Kind;
}

/// <summary>
/// Runs its body with the local bound to each item in turn. Gives nil. It stays until nothing more is inlined, so that
/// it can take in a lazy stage whenever one comes to light.
/// </summary>
internal sealed record ForEach(SourceSpan Span, Local Local, Node Items, Node Body) : Node(Span), IBindsLocal
{
    public override string Label => "each " + Local.Name;

    public override Node Map(Func<Node, Node> rewrite)
    {
        var (items, body) = (rewrite(Items), rewrite(Body));
        return Same(items, Items) && Same(body, Body) ? this : this with { Items = items, Body = body };
    }
}

/// <summary>An operation on an atom, which is the first operand.</summary>
internal abstract record AtomOperation(SourceSpan Span, Node[] Operands) : Operation(Span, Operands)
{
    /// <summary>The type of what the atom holds, if the compiler sees every change to it.</summary>
    public GlobalField? Content { get; init; }
}

/// <summary><c>(atom operand)</c>: here the operand is the first value.</summary>
internal sealed record NewAtom(SourceSpan Span, Node[] Operands) : AtomOperation(Span, Operands)
{
    public override string Label => "atom";
}

internal sealed record Deref(SourceSpan Span, Node[] Operands) : AtomOperation(Span, Operands)
{
    public override string Label => "deref";
}

/// <summary>Binds the local to an atom's value, then stores and gives that of the second operand.</summary>
internal sealed record Swap(SourceSpan Span, Local Local, Node[] Operands) : AtomOperation(Span, Operands), IBindsLocal
{
    /// <summary>The atom is left as the only way to reach the new value.</summary>
    public bool KeepsOwning { get; init; }

    public override string Label => "swap " + Local.Name;
}

/// <summary>Introduces a mutable local, which the body (the operand) assigns before it reads it.</summary>
internal sealed record Declare(SourceSpan Span, Local Local, Node[] Operands) : Operation(Span, Operands), IBindsLocal
{
    public override string Label => "declare " + Local.Name;
}

/// <summary>Stores its operand in a mutable local. Gives nil.</summary>
internal sealed record Assign(SourceSpan Span, Local Local, Node[] Operands) : Operation(Span, Operands)
{
    public override string Label => "set " + Local.Name;
}

/// <summary>Runs its operand, which a <see cref="Break"/> may leave early. Gives nil.</summary>
internal sealed record Block(SourceSpan Span, JumpTarget Target, Node[] Operands) : Operation(Span, Operands)
{
    public override string Label => "block";
}

/// <summary>Stands where its block has no operand pending, and never inside a <c>try</c> or function of that block.</summary>
internal sealed record Break(SourceSpan Span, JumpTarget Target) : Node(Span)
{
    public override string Label => "break";
}

/// <summary>A jump table. The operands are an Int, a branch for each of <paramref name="Cases"/>, and the default.</summary>
internal sealed record Switch(SourceSpan Span, long[] Cases, Node[] Operands) : Operation(Span, Operands)
{
    public override string Label => $"switch [{string.Join(' ', Cases)}]";
}
