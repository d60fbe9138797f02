namespace JokerC.Backend.Ir;

/// <summary>Shorthand for making IR at one place in the source.</summary>
internal readonly struct Build(SourceSpan span)
{
    public Constant Nil => new(span, null);

    public Constant Value(object? value) => new(span, value);

    public LocalRef Read(Local local) => new(span, local);

    public If If(Node test, Node then, Node otherwise) => new(span, test, then, otherwise);

    public Do Do(params Node[] statements) => new(span, statements);

    public Call Call(Node callee, params Node[] arguments) => new(span, callee, arguments);

    public Primitive Primitive(PrimitiveKind kind, Node operand) => new(span, kind, [operand]);

    public Assign Assign(Local local, Node value) => new(span, local, [value]);

    public If Not(Node test) => If(test, Value(false), Value(true));

    /// <summary>A call of joker.core's own function, whatever the program has done to its var.</summary>
    public BuiltinCall Core(string name, params Node[] arguments) =>
        new(span, new BuiltinRef(span, BuiltinCatalog.Core(name), Session.Current.Namespaces.Core.Find(name)!.Builtin!), arguments);

    /// <summary>Evaluates <paramref name="value"/> once, and gives <paramref name="body"/> an expression that can be repeated.</summary>
    public Node Let(string name, Node value, Func<Node, Node> body)
    {
        if (value.IsAtom())
        {
            return body(value);
        }

        var local = new Local(name);
        return new Let(span, local, value, body(Read(local)));
    }

    /// <summary><see cref="Let"/> for several values, evaluated in order.</summary>
    public static Node LetAll(Node[] values, Func<Node[], Node> body)
    {
        var bindings = new Bindings();
        return bindings.Around(body(Array.ConvertAll(values, bindings.Atom)));
    }

    /// <summary>A mutable local with a first value.</summary>
    public Node Variable(string name, Node? initial, Func<Local, Node> body)
    {
        var local = new Local(name) { IsMutable = true };
        return new Declare(span, local, [initial is null ? body(local) : Do(Assign(local, initial), body(local))]);
    }

    /// <summary>Code that can be left early, by the <see cref="Break"/> that <paramref name="body"/> is given.</summary>
    public Block Block(Func<Node, Node> body)
    {
        var target = new JumpTarget();
        return new Block(span, target, [body(new Break(span, target))]);
    }
}

/// <summary>Lets and statements that are to stand, in order, before some expression.</summary>
internal sealed class Bindings
{
    private readonly List<(Local? Local, Node Value)> _entries = [];

    public void Add(Local? local, Node value) => _entries.Add((local, value));

    /// <summary>The value itself if it is an atom, else a local bound to it.</summary>
    public Node Atom(Node value)
    {
        if (value.IsAtom())
        {
            return value;
        }

        var local = new Local("t");
        Add(local, value);
        return new LocalRef(value.Span, local);
    }

    /// <summary>Moves the lets and statements that begin <paramref name="value"/> here, and gives what remains.</summary>
    public Node Peel(Node value)
    {
        while (value is Let or Do)
        {
            if (value is Let let)
            {
                Add(let.Local, let.Value);
                value = let.Body;
            }
            else
            {
                var statements = ((Do)value).Operands;
                Array.ForEach(statements[..^1], statement => Add(null, statement));
                value = statements[^1];
            }
        }

        return value;
    }

    public Node Around(Node body)
    {
        for (var end = _entries.Count; end > 0;)
        {
            var start = _entries.FindLastIndex(end - 1, entry => entry.Local is not null) + 1;
            if (start < end)
            {
                body = new Do(body.Span, [.. _entries[start..end].Select(entry => entry.Value), body]);
            }

            if (start > 0)
            {
                var (local, value) = _entries[start - 1];
                body = new Let(value.Span, local!, value, body);
            }

            end = start - 1;
        }

        return body;
    }
}
