using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace JokerC.Generator;

/// <summary>Writes the function objects and name tables of the classes marked <c>[Library]</c>.</summary>
[Generator]
public sealed class LibraryGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var classes = context.SyntaxProvider.ForAttributeWithMetadataName(
            "JokerC.Runtime.Libraries.LibraryAttribute",
            static (node, _) => node is ClassDeclarationSyntax,
            static (syntax, _) => (INamedTypeSymbol)syntax.TargetSymbol);
        var assemblyName = context.CompilationProvider.Select(static (compilation, _) => compilation.AssemblyName);

        context.RegisterSourceOutput(classes.Collect().Combine(assemblyName), static (output, input) =>
        {
            var libraries = LibraryModel.Gather(input.Left).ToList();
            var generatedNamespace = input.Right + ".Generated";
            foreach (var library in libraries)
            {
                output.AddSource(library.Name + ".g.cs", TableWriter.WriteTable(generatedNamespace, library));
            }

            output.AddSource("Libraries.g.cs", TableWriter.WriteSet(generatedNamespace, libraries));
        });
    }
}
