namespace JokerC.Backend.Updates;

/// <summary>
/// Finds the functions whose result nothing sees. One that ends in <c>swap!</c> then need not share the atom's value.
/// </summary>
internal static class UnusedResults
{
    public static HashSet<FunctionInstance> In(LoweredProgram program, List<FunctionInstance> reached)
    {
        // The callees whose results an instance passes on as its own.
        var passedOn = reached.ToDictionary(instance => instance, _ => new List<FunctionInstance>());
        List<FunctionInstance> used = [.. program.Entries.Values.SelectMany(entries => entries)];
        void Visit(Node node, List<FunctionInstance>? seenBy)
        {
            if (node is FunctionCall call)
            {
                seenBy?.Add(call.Instance!);
            }

            var position = 0;
            node.ForEachChild(child => Visit(child, (node, position++) switch
            {
                (Do block, var i) => i == block.Operands.Length - 1 ? seenBy : null,
                (Let or If, var i) => i == 0 ? used : seenBy,
                (Loop loop, var i) => i < loop.Initial.Length ? used : seenBy,
                (Declare, _) => seenBy,
                (Block, _) => null,
                _ => used,
            }));
        }

        reached.ForEach(instance => Visit(instance.Body, passedOn[instance]));
        HashSet<FunctionInstance> unused = [.. reached];
        for (var i = 0; i < used.Count; i++)
        {
            used.AddRange(unused.Remove(used[i]) ? passedOn[used[i]] : []);
        }

        return unused;
    }
}
