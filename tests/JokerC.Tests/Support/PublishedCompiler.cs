namespace JokerC.Tests.Support;

/// <summary>jokerc as users get it. Only its precompiled library is optimised from the first call, which flat memory depends on.</summary>
internal static class PublishedCompiler
{
    private static readonly Lazy<string> Published = new(() =>
    {
        var folder = Repository.PathOf("artifacts", "tested-jokerc");
        var outcome = Processes.Run("dotnet", ["publish", "compiler/JokerC.Cli", "-c", "Release", "-o", folder, "--disable-build-servers"], Repository.Root);
        Assert.True(outcome.Status == 0, outcome.Output);
        return Path.Combine(folder, Path.GetFileName(Processes.Jokerc));
    });

    /// <summary>Builds a script into the folder, and gives the executable's path.</summary>
    public static string Build(string source, Scratch folder, bool native)
    {
        var output = folder[native ? "native" : "default"];
        var outcome = Processes.Run(Published.Value, ["build", source, "-o", output, .. native ? (string[])["--native"] : []], Path.GetDirectoryName(source));
        Assert.True(outcome.Status == 0 && !outcome.Errors.Contains("warning IL"), outcome.Errors);
        return output;
    }
}
