using JokerC.Frontend.Sources;

namespace JokerC.Frontend.Ir;

internal sealed record Constant(SourceSpan Span, object? Value) : Node(Span)
{
    public override string Label => Value is Symbol or Seq ? "'" + Printer.Readable(Value) : Printer.Readable(Value);
}

internal sealed record LocalRef(SourceSpan Span, Local Local) : Node(Span)
{
    public override string Label => Local.Name;
}

/// <summary>The current value of a var.</summary>
internal sealed record VarRef(SourceSpan Span, Var Var) : Node(Span)
{
    public override string Label => Var.FullName;
}

/// <summary><c>(var x)</c>.</summary>
internal sealed record VarObject(SourceSpan Span, Var Var) : Node(Span)
{
    public override string Label => "#'" + Var.FullName;
}

/// <summary>The var of a name that the compiler could not know, looked up when run.</summary>
internal sealed record LateVar(SourceSpan Span, string Namespace, Symbol Name) : Node(Span)
{
    public override string Label => "late #'" + Name.FullName;
}

/// <summary>Sets a var's value, unless <paramref name="Value"/> is null, and its metadata. Gives the var.</summary>
internal sealed record Def(SourceSpan Span, Var Var, Node? Value, Node Meta) : Node(Span)
{
    public override string Label => "def " + Var.FullName;

    public override Node Map(Func<Node, Node> rewrite)
    {
        var (value, meta) = (Value is null ? null : rewrite(Value), rewrite(Meta));
        return Same(value, Value) && Same(meta, Meta) ? this : this with { Value = value, Meta = meta };
    }
}

internal sealed record If(SourceSpan Span, Node Test, Node Then, Node Else) : Node(Span)
{
    public override string Label => "if";

    public override Node Map(Func<Node, Node> rewrite)
    {
        var (test, then, otherwise) = (rewrite(Test), rewrite(Then), rewrite(Else));
        return Same(test, Test) && Same(then, Then) && Same(otherwise, Else) ? this : this with { Test = test, Then = then, Else = otherwise };
    }
}

/// <summary>A node whose children are one list, all evaluated in order.</summary>
internal abstract record Operation(SourceSpan Span, Node[] Operands) : Node(Span)
{
    public sealed override Node Map(Func<Node, Node> rewrite) =>
        MapAll(Operands, rewrite) is var operands && operands == Operands ? this : this with { Operands = operands };
}

/// <summary>One or more expressions; the last gives the value.</summary>
internal sealed record Do(SourceSpan Span, Node[] Operands) : Operation(Span, Operands)
{
    public override string Label => "do";
}

internal sealed record Let(SourceSpan Span, Local Local, Node Value, Node Body) : Node(Span)
{
    public override string Label => "let " + Local.Name;

    public override Node Map(Func<Node, Node> rewrite)
    {
        var (value, body) = (rewrite(Value), rewrite(Body));
        return Same(value, Value) && Same(body, Body) ? this : this with { Value = value, Body = body };
    }
}

/// <summary>The target of <see cref="Recur"/>. No initial value refers to the loop's own variables.</summary>
internal sealed record Loop(SourceSpan Span, JumpTarget Target, Local[] Variables, Node[] Initial, Node Body) : Node(Span)
{
    public override string Label => $"loop [{string.Join(' ', Variables.Select(local => local.Name))}]";

    public override Node Map(Func<Node, Node> rewrite)
    {
        var (initial, body) = (MapAll(Initial, rewrite), rewrite(Body));
        return initial == Initial && Same(body, Body) ? this : this with { Initial = initial, Body = body };
    }
}

internal sealed record Recur(SourceSpan Span, JumpTarget Target, Node[] Operands) : Operation(Span, Operands)
{
    public override string Label => "recur";
}

/// <summary>One body of a function. When variadic, the last parameter takes the remaining arguments.</summary>
internal sealed record Arity(SourceSpan Span, Local[] Parameters, bool IsVariadic, Node Body) : Node(Span)
{
    public int Required => Parameters.Length - (IsVariadic ? 1 : 0);

    public override string Label => $"[{string.Join(' ', Parameters.Select((local, i) => i == Required ? "& " + local.Name : local.Name))}]";

    public override Node Map(Func<Node, Node> rewrite) => rewrite(Body) is var body && Same(body, Body) ? this : this with { Body = body };
}

/// <param name="Self">The name by which the bodies refer to the function, if they do.</param>
internal sealed record Lambda(SourceSpan Span, string Name, Local? Self, Arity[] Arities) : Node(Span)
{
    public override string Label => "fn " + (Self?.Name ?? Name);

    /// <summary>The body of a <c>doseq</c> or <c>for</c>, which a trace shows as part of the function around it.</summary>
    public bool IsLoopBody { get; init; }

    /// <summary>A macro's &amp;form and &amp;env, which a message about its argument count leaves out.</summary>
    public int HiddenParameters => Arities[0].Parameters is [{ Name: "&form" }, { Name: "&env" }, ..] ? 2 : 0;

    /// <summary>The body that serves that many arguments.</summary>
    public Arity? Select(int count) =>
        Array.Find(Arities, arity => !arity.IsVariadic && arity.Required == count)
        ?? Array.Find(Arities, arity => arity.IsVariadic && arity.Required <= count);

    public override Node Map(Func<Node, Node> rewrite)
    {
        var arities = Array.ConvertAll(Arities, arity => (Arity)rewrite(arity));
        return arities.AsSpan().SequenceEqual(Arities, ReferenceEqualityComparer.Instance) ? this : this with { Arities = arities };
    }
}

/// <summary>Functions that can all see each other. Each of <paramref name="Functions"/> is a <see cref="Lambda"/>.</summary>
internal sealed record LetFn(SourceSpan Span, Local[] Locals, Node[] Functions, Node Body) : Node(Span)
{
    public override string Label => $"letfn [{string.Join(' ', Locals.Select(local => local.Name))}]";

    public override Node Map(Func<Node, Node> rewrite)
    {
        var (functions, body) = (MapAll(Functions, rewrite), rewrite(Body));
        return functions == Functions && Same(body, Body) ? this : this with { Functions = functions, Body = body };
    }
}

internal sealed record Call(SourceSpan Span, Node Callee, Node[] Arguments) : Node(Span)
{
    public override string Label => "call";

    public override Node Map(Func<Node, Node> rewrite)
    {
        var (callee, arguments) = (rewrite(Callee), MapAll(Arguments, rewrite));
        return Same(callee, Callee) && arguments == Arguments ? this : this with { Callee = callee, Arguments = arguments };
    }
}

internal sealed record Throw(SourceSpan Span, Node Value) : Node(Span)
{
    public override string Label => "throw";

    public override Node Map(Func<Node, Node> rewrite) => rewrite(Value) is var value && Same(value, Value) ? this : this with { Value = value };
}

internal sealed record Catch(SourceSpan Span, JokerType ErrorType, Local Error, Node Body) : Node(Span)
{
    public override string Label => $"catch {ErrorType.Name} {Error.Name}";

    public override Node Map(Func<Node, Node> rewrite) => rewrite(Body) is var body && Same(body, Body) ? this : this with { Body = body };
}

/// <summary>Each of <paramref name="Catches"/> is a <see cref="Catch"/>.</summary>
internal sealed record Try(SourceSpan Span, Node Body, Node[] Catches, Node? Finally) : Node(Span)
{
    public override string Label => Finally is null ? "try" : "try-finally";

    public override Node Map(Func<Node, Node> rewrite)
    {
        var (body, catches, cleanup) = (rewrite(Body), MapAll(Catches, rewrite), Finally is null ? null : rewrite(Finally));
        return Same(body, Body) && catches == Catches && Same(cleanup, Finally) ? this : this with { Body = body, Catches = catches, Finally = cleanup };
    }
}

internal enum CollectionKind
{
    Vector,
    Map,
    Set,
}

/// <summary>A literal with something to evaluate in it. A map's keys and values alternate.</summary>
internal sealed record CollectionLiteral(SourceSpan Span, CollectionKind Kind, Node[] Operands) : Operation(Span, Operands)
{
    public override string Label => Kind.ToString().ToLowerInvariant();

    public static object Build(CollectionKind kind, object?[] items) => kind switch
    {
        CollectionKind.Vector => Literals.Vector(items),
        CollectionKind.Map => Literals.Map(items),
        _ => Literals.Set(items),
    };
}

/// <summary>A literal or function (the first operand) with the metadata written on it (the second).</summary>
internal sealed record Annotate(SourceSpan Span, Node[] Operands) : Operation(Span, Operands)
{
    public override string Label => "with-meta";
}
