using JokerC.Frontend.Sources;

namespace JokerC.Frontend.Diagnostics;

internal enum Severity
{
    Note,
    Warning,
    Error,
}

/// <summary>Something the compiler has to say about a place in the source. <see cref="Report"/> makes them all.</summary>
internal sealed record Diagnostic(Severity Severity, int Number, SourceSpan Span, string Message, string? Help = null)
{
    public string Code => $"JK{Number:D4}";
}

/// <summary>The diagnostics of one compilation, each said once.</summary>
internal sealed class DiagnosticBag
{
    private readonly HashSet<(SourceFile, int, string)> _seen = [];

    public List<Diagnostic> All { get; } = [];

    public bool HasErrors => All.Exists(diagnostic => diagnostic.Severity == Severity.Error);

    public void Add(Diagnostic diagnostic)
    {
        if (_seen.Add((diagnostic.Span.File, diagnostic.Span.Start, diagnostic.Message)))
        {
            All.Add(diagnostic);
        }
    }
}

/// <summary>A form that cannot be read or analysed: a diagnostic to the compiler, a ParseError to <c>eval</c>.</summary>
internal sealed class FormException : JokerException
{
    public FormException(Diagnostic diagnostic, ErrorKind kind = ErrorKind.Parse, IError? cause = null)
        : base(cause ?? new BuiltinError(kind, diagnostic.Message))
    {
        Diagnostic = diagnostic;
        Trace.Frames.Add(diagnostic.Span.Frame);
    }

    public Diagnostic Diagnostic { get; }
}
