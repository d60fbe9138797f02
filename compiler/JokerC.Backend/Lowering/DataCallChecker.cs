using JokerC.Frontend.Diagnostics;
using JokerC.Stdlib.Data;

namespace JokerC.Backend.Lowering;

/// <summary>Warns of mistakes that show in the literal arguments of a call to joker.json or joker.csv.</summary>
internal static class DataCallChecker
{
    private static readonly Dictionary<string, KnownOptions> Functions = KnownOptions.All.ToDictionary(known => known.Function);
    private static readonly KnownOptions[] ReadersOfStrings =
        [KnownOptions.JsonReadString, KnownOptions.JsonSeq, KnownOptions.CsvSeq];

    public static void Check(Call call, DiagnosticBag diagnostics)
    {
        if (call.Callee is not VarRef { Var: { Builtin: not null } callee }
            || !Functions.TryGetValue(callee.FullName, out var known))
        {
            return;
        }

        if (call.Arguments.ElementAtOrDefault(known.Position) is { } options)
        {
            foreach (var complaint in LiteralKeys(options).Select(known.Complaint).OfType<string>())
            {
                diagnostics.Add(Report.UnknownOption(options.Span, complaint));
            }
        }

        if (ReadersOfStrings.Contains(known)
            && call.Arguments is [Constant { Value: string text } source, ..] && NamesFile(text, source.Span))
        {
            diagnostics.Add(Report.FileNameAsData(source.Span, FileNameDoubt.Describe(known.Function, text)));
        }
    }

    private static IEnumerable<object?> LiteralKeys(Node options) => options switch
    {
        Constant { Value: Map map } => Seqs.ToArray(new CursorSeq(map.WalkKeys())),
        CollectionLiteral { Kind: CollectionKind.Map } literal =>
            literal.Operands.Where((_, index) => index % 2 == 0).OfType<Constant>().Select(key => key.Value),
        _ => [],
    };

    private static bool NamesFile(string text, SourceSpan at) =>
        FileNameDoubt.MayBeName(text) && (File.Exists(text) || File.Exists(Path.Join(Path.GetDirectoryName(at.File.Path), text)));
}
