using JokerC.Cli;
using JokerC.Tests.Support;

namespace JokerC.Tests.Documentation;

public sealed class ReferencePageTests
{
    private const string Remedy = "Run: dotnet run --project compiler/JokerC.Cli -c Release -- run --interpret tools/reference.joke docs/reference";

    [Fact]
    public void The_library_reference_is_current()
    {
        using var folder = new Scratch();
        Assert.Equal(new Outcome(0, "", ""), InProcess.Interpret(Script.Open(Repository.PathOf("tools", "reference.joke")), [folder.Root], ""));
        var (fresh, kept) = (PagesIn(folder.Root), PagesIn(Repository.PathOf("docs", "reference")));
        var stale = fresh.Keys.Union(kept.Keys).Where(page => fresh.GetValueOrDefault(page) != kept.GetValueOrDefault(page)).ToList();
        Assert.True(stale.Count == 0, $"Out of date in docs/reference: {string.Join(", ", stale)}. {Remedy}");

        var listed = File.ReadLines(Repository.PathOf("tests", "conformance", "api.tsv")).Skip(1).Select(line => line.Split('\t'));
        Assert.All(listed, row => Assert.Contains($"\n## `{row[1]}`\n", fresh[row[0] + ".md"], StringComparison.Ordinal));
    }

    private static Dictionary<string, string> PagesIn(string folder) => Directory.GetFiles(folder).ToDictionary(Path.GetFileName, File.ReadAllText);
}
