using JokerC.Frontend.Diagnostics;
using JokerC.Runtime.Json;

namespace JokerC.Cli;

/// <summary>Diagnostics for editors, as docs/diagnostics.md describes them.</summary>
internal static class DiagnosticJson
{
    public static string Format(IEnumerable<Diagnostic> diagnostics) =>
        JsonWriter.Format(Vector.Of([.. diagnostics.Select(ToMap)]), JsonWriteOptions.Default with { EscapeHtml = false });

    private static Map ToMap(Diagnostic diagnostic)
    {
        var (file, start, end) = diagnostic.Span;
        var ((line, column), (endLine, endColumn)) = (file.Locate(start), file.Locate(end));
        return Map.Of(
            "file", Terminal.PathOf(diagnostic),
            "line", (long)line,
            "column", (long)column,
            "endLine", (long)endLine,
            "endColumn", (long)endColumn,
            "severity", diagnostic.Severity.ToString().ToLowerInvariant(),
            "code", diagnostic.Code,
            "message", diagnostic.Message,
            "help", diagnostic.Help);
    }
}
