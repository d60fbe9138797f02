namespace JokerC.Backend.Updates;

/// <summary>
/// Lets collections be changed in place. The runtime's <see cref="Stamp"/> says whether one may be; this pass keeps that
/// true, by sharing a value wherever a second way to reach it arises. So doubt costs one copy, and is never wrong.
/// </summary>
internal static class InPlacePass
{
    /// <summary>The kinds of value that may have a stamp.</summary>
    public const Kinds Stamped = Kinds.Vector | Kinds.Map | Kinds.Set;

    public static void Run(LoweredProgram program, List<FunctionInstance> reached)
    {
        if (!reached.Exists(instance => instance.Body.Contains(node => node.UpdatedCollection() is not null)))
        {
            return;
        }

        var flow = new ValueFlow(reached);
        var effects = new Effects(program, reached);
        var unusedResults = flow.AtomsOwn ? UnusedResults.In(program, reached) : [];
        foreach (var instance in reached)
        {
            var holders = new Holders(instance, flow);
            var named = holders.Name();
            var want = unusedResults.Contains(instance) ? Want.Look : flow.OwnsResult(instance) ? Want.Own : Want.Keep;
            instance.OwnedParameters.UnionWith(
                instance.Source.Parameters.Where(parameter => flow.ModeOf(instance, parameter) == Mode.Owned));
            instance.Body = new OwnerPlacer(holders, flow, effects).Place(named, want);
        }
    }
}
