namespace JokerC.Frontend.Sources;

/// <summary>A library that some code requires.</summary>
/// <param name="RequiringFile">The value of <c>*file*</c>.</param>
/// <param name="RequiringNamespace">The name of <c>*ns*</c>.</param>
internal sealed record LibraryRequest(string Name, string? RequiringFile, string RequiringNamespace);

/// <summary>Finds the source of a library.</summary>
internal interface ISourceProvider
{
    /// <summary>The folder that file names in messages are relative to.</summary>
    string Root { get; }

    /// <summary>Every path whose content or absence has shaped the result, for the <c>run</c> cache.</summary>
    ISet<string> Consulted { get; }

    /// <summary>Takes one entry of <c>ns-sources</c>.</summary>
    void Declare(object pattern, Map source, string? declaringFile);

    /// <summary>The library's source, or null after adding each location that lacked it to <paramref name="tried"/>.</summary>
    SourceFile? Find(LibraryRequest request, List<string> tried);
}
