using JokerC.Backend.Lowering;
using JokerC.Backend.Typing;

namespace JokerC.Backend.Libraries;

/// <summary>Adds to the program a function for each way in from C#, so that the passes see those uses like any other.</summary>
internal static class Bridges
{
    /// <param name="lower">Says what reading a var has become.</param>
    public static void Add(LoweredProgram program, List<ExportedClass> classes, Func<VarRef, Node> lower)
    {
        foreach (var member in classes.SelectMany(type => type.Members))
        {
            // With no function's name, the place adds no frame to a trace.
            var at = member.At with { Function = "" };
            foreach (var overload in member.Overloads)
            {
                var locals = Array.ConvertAll(overload.BridgeParameters, parameter => new Local(parameter.Name));
                var value = lower(new VarRef(at, member.Var));
                var body = member.IsProperty || overload.Rest is not null ? value : Calls.Resolve(new Call(at, value, [.. locals.Select(local => new LocalRef(at, local))]));
                overload.Bridge = new GlobalFunction(member.Var.NamespaceName, member.Var.Name + " entry")
                {
                    Code = new Lambda(at, member.Var.FullName, null, [new Arity(at, locals, false, body)]),
                };
                program.Functions.Add(overload.Bridge);
            }
        }
    }

    public static IEnumerable<ExportedOverload> Overloads(List<ExportedClass> classes) => classes.SelectMany(type => type.Members).SelectMany(member => member.Overloads);

    /// <summary>Asks for the instances that take C#'s numbers unboxed.</summary>
    public static void Type(TypeInference inference, List<ExportedClass> classes)
    {
        foreach (var overload in Overloads(classes))
        {
            var arity = overload.Bridge.Code.Arities[0];
            var operands = arity.Parameters.Zip(overload.BridgeParameters, (local, parameter) => new LocalRef(arity.Span, local) { Type = parameter.Type.Inside });
            overload.Instance = inference.InstanceFor(overload.Bridge, 0, [.. operands]);
        }
    }
}
