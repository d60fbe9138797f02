namespace JokerC.Backend.Optimization;

internal static class Recursion
{
    /// <summary>Marks a function on every cycle of static calls, so that calls to it check the stack.</summary>
    public static void MarkCycles(LoweredProgram program)
    {
        Dictionary<GlobalFunction, bool> isFinished = [];
        void Visit(GlobalFunction function)
        {
            if (isFinished.TryAdd(function, false))
            {
                function.ClosesCycle = false;
                HashSet<GlobalFunction> callees = [];
                function.Code.Walk(node => callees.UnionWith(node is FunctionCall call ? [call.Function] : []));
                foreach (var callee in callees)
                {
                    Visit(callee);
                }

                isFinished[function] = true;
            }

            function.ClosesCycle |= !isFinished[function];
        }

        program.Functions.ForEach(Visit);
    }
}
