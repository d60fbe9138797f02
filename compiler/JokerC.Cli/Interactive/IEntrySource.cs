namespace JokerC.Cli.Interactive;

/// <summary>Where the REPL gets its text.</summary>
internal interface IEntrySource
{
    /// <summary>Lines that leave no form open, unless the input ended inside one; null at the end.</summary>
    string? Read(string prompt);
}
