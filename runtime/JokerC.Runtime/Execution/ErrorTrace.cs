namespace JokerC.Runtime.Execution;

/// <summary>The Joker frames that an error has passed through, innermost first.</summary>
internal sealed class ErrorTrace
{
    private const int MostFrames = 40;

    /// <summary>Each frame is a function's name, a space, and <c>file:line:column</c>.</summary>
    public List<string> Frames { get; } = [];

    public int OmittedFrames { get; private set; }

    /// <summary>The function whose frame the evaluator has already added, from the body of a loop in it.</summary>
    public string? LoopOwner { get; set; }

    /// <summary>
    /// The exception filter of a compiled function: notes the place it had reached and declines the exception.
    /// <paramref name="sites"/> has a line for each place, holding that place's inlined frames separated by tabs.
    /// </summary>
    public static bool Record(object exception, int site, string sites)
    {
        if (site > 0 && exception is Exception thrown and not AbortException)
        {
            var trace = Errors.AsJoker(thrown).Trace;
            if (trace.Frames.Count >= MostFrames)
            {
                trace.OmittedFrames++;
                return false;
            }

            var rest = sites.AsSpan();
            for (; site > 1; site--)
            {
                rest = rest[(rest.IndexOf('\n') + 1)..];
            }

            trace.Frames.AddRange((rest.IndexOf('\n') is var end and >= 0 ? rest[..end] : rest).ToString().Split('\t'));
        }

        return false;
    }

    /// <summary>Adds one frame, for the evaluator.</summary>
    /// <remarks>It allocates nothing once the trace is full: a collection would scan the whole of a deep stack.</remarks>
    public void Add<TPlace>(TPlace place, Func<TPlace, string> describe)
    {
        if (Frames.Count < MostFrames)
        {
            Frames.Add(describe(place));
        }
        else
        {
            OmittedFrames++;
        }
    }
}
