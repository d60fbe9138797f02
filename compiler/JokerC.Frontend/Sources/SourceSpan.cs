namespace JokerC.Frontend.Sources;

/// <summary>A stretch of source, and the function it belongs to.</summary>
internal sealed record SourceSpan(SourceFile File, int Start, int End)
{
    public const string TopLevel = "global";

    public string Function { get; init; } = TopLevel;

    /// <summary>The call that this code was inlined into, so that traces keep their frames.</summary>
    public SourceSpan? Caller { get; init; }

    /// <summary>A line of an error's trace.</summary>
    public string Frame => $"{Function} {this}";

    public override string ToString()
    {
        var (line, column) = File.Locate(Start);
        return $"{File.Name}:{line}:{column}";
    }
}
