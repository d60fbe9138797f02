namespace JokerC.Runtime.Blocks;

/// <summary>A function without effects that workers apply to each record.</summary>
/// <param name="Function">Takes the record.</param>
/// <param name="ReadsOnlyFields">It looks up fields and does nothing else with the record, which so need not be built.</param>
internal sealed record Stage(Callable Function, bool ReadsOnlyFields);

/// <summary>What is to be done with the blocks of one sequence. It is made on the thread that consumes them.</summary>
internal sealed class BlockJob(BlockFormat format, Stage? stage)
{
    private readonly Session _consumer = Session.Current;
    private readonly Dictionary<Var, object?> _bindings = new(Session.Current.Bindings);

    public BlockFormat Format => format;

    public Stage? Stage => stage;

    /// <summary>A session for one thread to run the stage in, with the consumer's bindings.</summary>
    public Session NewSession()
    {
        var session = new Session { WorksAheadOf = _consumer };
        foreach (var (variable, value) in _bindings)
        {
            session.Bindings[variable] = value;
        }

        return session;
    }
}
