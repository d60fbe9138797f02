namespace JokerC.Backend.Optimization;

/// <summary>
/// Makes static functions of local ones that are only ever called, passing what they captured as extra arguments.
/// They then need no closure, and can be specialised like any other.
/// </summary>
internal sealed class LambdaLifter(LoweredProgram program)
{
    private const int MostCaptured = 6;

    public Node Lift(Node code)
    {
        var uses = Occurrences.In(code);
        Node Rewrite(Node node)
        {
            var lifted = node switch
            {
                Let { Value: Lambda function } let => TryLift([let.Local], [function], let.Body, uses),
                LetFn group => TryLift(group.Locals, [.. group.Functions.Cast<Lambda>()], group.Body, uses),
                Call { Callee: Lambda { Self: { } self } function } call => TryLift([self], [function], call with { Callee = new LocalRef(call.Span, self) }, uses),
                _ => null,
            };
            return lifted is null ? node.Map(Rewrite) : Rewrite(lifted);
        }

        return Rewrite(code);
    }

    private Node? TryLift(Local[] names, Lambda[] functions, Node body, Dictionary<Local, Occurrence> uses)
    {
        var indexes = names.Select((name, i) => (Name: (Local?)name, i)).Concat(functions.Select((function, i) => (Name: function.Self, i)))
            .Where(pair => pair.Name is not null).DistinctBy(pair => pair.Name).ToDictionary(pair => pair.Name!, pair => pair.i);
        if (indexes.Keys.Any(name => uses[name].Count != uses[name].AsCallee))
        {
            return null;
        }

        Local[] captured = [.. functions.SelectMany(FreeLocals.Of).Distinct().Where(local => !indexes.ContainsKey(local))];
        bool Misfits(Node node) => node is Call { Callee: LocalRef callee } call
            && indexes.TryGetValue(callee.Local, out var i) && functions[i].Select(call.Arguments.Length) is null;
        if (captured.Length > MostCaptured || functions.Append(body).Any(code => code.Contains(Misfits)))
        {
            return null;
        }

        var lifted = functions.Select((function, i) => new GlobalFunction(Names.Split(function.Name).Namespace ?? "user", names[i].Name)).ToArray();
        Node Redirect(Node node)
        {
            node = node.Map(Redirect);
            if (node is not Call { Callee: LocalRef callee } call || !indexes.TryGetValue(callee.Local, out var i))
            {
                return node;
            }

            var arity = functions[i].Select(call.Arguments.Length)!;
            var index = Array.FindIndex(functions[i].Arities, each => ReferenceEquals(each, arity));
            return new FunctionCall(call.Span, lifted[i], index, [.. captured.Select(local => new LocalRef(call.Span, local)), .. arity.Fit(call.Arguments, call.Span)]);
        }

        for (var i = 0; i < functions.Length; i++)
        {
            var widened = Array.ConvertAll(functions[i].Arities, arity => (Arity)Redirect(arity) with { Parameters = [.. captured, .. arity.Parameters] });
            lifted[i].Code = (Lambda)new Cloner().Clone(functions[i] with { Self = null, Arities = widened });
        }

        program.Functions.AddRange(lifted);
        return Redirect(body);
    }
}
