namespace JokerC.Runtime.Execution;

/// <summary>What a session remembers of the data that its program reads and writes.</summary>
internal sealed partial class Session
{
    private HashSet<string>? _warnedOf;

    /// <summary>Null until the program walks a stream.</summary>
    public RecordTrail? RecordTrail { get; set; }

    /// <summary>Writes a warning to <c>*err*</c>, unless one on that subject has been written. Calls in a loop need this.</summary>
    public void WarnOnce(string subject, string message)
    {
        bool isNew;
        lock (LazyInitializer.EnsureInitialized(ref _warnedOf, () => []))
        {
            isNew = _warnedOf.Add(subject);
        }

        if (isNew)
        {
            StandardStreams.CurrentErr.WriteLine("Warning: " + message);
        }
    }
}
