namespace JokerC.Backend.Optimization;

/// <summary>Simplifies each function and top-level form until nothing changes, callees before their callers.</summary>
internal sealed class Optimizer
{
    private const int MostRounds = 12;
    private const int AlwaysInlinedSize = 30;
    private const int FusedSize = 200;

    private readonly Dictionary<GlobalFunction, bool> _isFinished = [];
    private readonly LambdaLifter _lifter;
    private readonly bool _isLibrary;

    private Optimizer(LoweredProgram program) => (_lifter, _isLibrary) = (new LambdaLifter(program), program.IsLibrary);

    public static void Run(LoweredProgram program)
    {
        var optimizer = new Optimizer(program);
        for (var i = 0; i < program.Functions.Count; i++)
        {
            optimizer.Finish(program.Functions[i]);
        }

        foreach (var forms in program.Units.Select(unit => unit.Forms))
        {
            for (var i = 0; i < forms.Count; i++)
            {
                forms[i] = optimizer.Simplify(forms[i]);
            }
        }
    }

    /// <summary>The body to put in place of a call, or null if the call should stay.</summary>
    public Arity? BodyToInline(FunctionCall call, Func<Node, bool> isFusible)
    {
        if (!Finish(call.Function) || call.Function.ClosesCycle || call.Function.IsPart)
        {
            return null;
        }

        var arity = call.Function.Code.Arities[call.ArityIndex];
        var size = arity.Body.Size();

        // A loop is better left in a function of its own, which can be specialised for the numbers it is given.
        // In a library, a function that throws keeps its frame for the host's .NET trace.
        var isTiny = size <= AlwaysInlinedSize && !arity.Body.Contains(node => node is Loop or Try || (_isLibrary && node is Throw));
        var joinsSequences = size <= FusedSize && (Array.Exists(call.Operands, operand => isFusible(operand)) || GivesFusible(arity.Body));
        return isTiny || joinsSequences ? arity : null;
    }

    private static bool GivesFusible(Node body) => new Bindings().Peel(body) is var result && (Pipelines.IsStage(result) || result is Lambda);

    /// <summary>False if the function is being simplified further up, which means that it is recursive.</summary>
    private bool Finish(GlobalFunction function)
    {
        if (_isFinished.TryAdd(function, false))
        {
            function.Code = (Lambda)Simplify(function.Code);
            _isFinished[function] = true;
        }

        function.ClosesCycle |= !_isFinished[function];
        return _isFinished[function];
    }

    private Node Simplify(Node code)
    {
        code = SimplifyFully(code);
        var lifted = _lifter.Lift(code);
        return ReferenceEquals(lifted, code) ? code : SimplifyFully(lifted);
    }

    private Node SimplifyFully(Node code)
    {
        for (var round = 0; round < MostRounds; round++)
        {
            var simplifier = new Simplifier(this, Occurrences.In(code));
            code = simplifier.Rewrite(code);
            if (!simplifier.HasChanged)
            {
                break;
            }
        }

        return code;
    }
}
