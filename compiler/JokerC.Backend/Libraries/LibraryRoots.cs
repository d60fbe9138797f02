using JokerC.Frontend.Diagnostics;

namespace JokerC.Backend.Libraries;

/// <summary>One of the files that a library is built from, and the first namespace in it.</summary>
internal sealed record LibraryRoot(string Namespace, SourceFile File);

/// <summary>Finds a library's own files by their namespaces, wherever they lie, so that each is compiled once.</summary>
internal sealed class LibraryRoots(List<LibraryRoot> roots, ISourceProvider others) : SourceFilter(others)
{
    /// <summary>A main file that makes the compiler take in every root. It is never run.</summary>
    public static SourceFile MainFor(List<LibraryRoot> roots) =>
        new(roots[0].File.Path, "<library>", string.Concat(roots.Select(root => $"(require '{root.Namespace})\n")));

    public static List<LibraryRoot> Read(IEnumerable<SourceFile> files, DiagnosticBag diagnostics)
    {
        List<LibraryRoot> roots = [];
        foreach (var file in files.DistinctBy(file => file.Path))
        {
            var start = new SourceSpan(file, 0, 1);
            try
            {
                var (name, at) = FirstNamespace(file) ?? throw new FormException(Report.LibraryNeedsNamespace(start));
                if (roots.Find(root => root.Namespace == name) is { } rival)
                {
                    throw new FormException(Report.NamespaceInTwoFiles(at, name, rival.File.Name));
                }

                roots.Add(new LibraryRoot(name, file));
            }
            catch (JokerException fault)
            {
                diagnostics.Add(Report.ForException(fault, start));
            }
        }

        return roots;
    }

    public override SourceFile? Find(LibraryRequest request, List<string> tried) =>
        roots.Find(root => root.Namespace == request.Name)?.File ?? base.Find(request, tried);

    private static (string Name, SourceSpan At)? FirstNamespace(SourceFile file)
    {
        var reader = new SourceReader(file);
        while (reader.Read() is { } form)
        {
            if (form.Form is Seq { First: Symbol { Name: "ns" }, Rest.First: Symbol name })
            {
                return (name.FullName, form.Span);
            }
        }

        return null;
    }
}
