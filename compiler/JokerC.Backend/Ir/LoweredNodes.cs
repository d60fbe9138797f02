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

    public string? CoreName => Callee.Builtin.CoreName;

    public override string Label => CoreName ?? Callee.Label;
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

/// <summary><c>(:key operand)</c>.</summary>
internal sealed record KeywordLookup(SourceSpan Span, Keyword Key, Node[] Operands) : Operation(Span, Operands)
{
    public override string Label => Key.ToString();
}

internal enum PrimitiveKind
{
    IsNil,
    IsInt,
    IsDouble,

    /// <summary>The operand, which a test has shown to be of the node's type.</summary>
    Narrow,

    /// <summary>The operand, a fresh sequence, marked as having one consumer.</summary>
    Own,

    /// <summary>A loop has stepped from the first operand to the second, and is done with the first. Gives nil.</summary>
    Release,

    /// <summary>A cursor over the operand.</summary>
    Walk,
    MoveNext,
    Current,
}

/// <summary>An operation that no Joker function names.</summary>
internal sealed record Primitive(SourceSpan Span, PrimitiveKind Kind, Node[] Operands) : Operation(Span, Operands)
{
    public override string Label => "%" + Kind;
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
