namespace JokerC.Runtime.Execution;

/// <summary>Finds and runs a file of code: compiled in, or from source.</summary>
internal interface ICodeLoader
{
    bool HasLibrary(string name);

    /// <summary>Runs the file of a library such as <c>a.b-c</c>, or throws.</summary>
    void LoadLibrary(string name);

    void LoadFile(string path);

    /// <summary>Where a loaded library came from, for messages; null if that is not known.</summary>
    string? OriginOf(string library) => null;

    /// <summary>Takes note of an <c>ns-sources</c> entry.</summary>
    void DeclareSource(object pattern, Map source);
}

/// <summary>Runs forms that are made while the program runs.</summary>
internal interface IEvaluator
{
    object? Eval(object? form);

    object? LoadString(string text);
}
