using JokerC.Runtime.Text.Reading;
using JokerC.Tests.Support;

namespace JokerC.Tests.Conformance;

/// <summary>Holds the library against api.tsv, the list of Joker's public vars.</summary>
public sealed class ApiTests
{
    private static readonly ILookup<string, string[]> Listed =
        File.ReadLines(Repository.PathOf("tests", "conformance", "api.tsv")).Skip(1).Select(line => line.Split('\t')).ToLookup(row => row[0]);

    public static TheoryData<string> Namespaces => [.. Listed.Select(group => group.Key)];

    [Theory]
    [MemberData(nameof(Namespaces))]
    public void Every_var_exists_with_its_arities_and_a_docstring(string space)
    {
        var outcome = InProcess.Interpret($"""
            (doseq [[name var] (ns-publics '{space}) :let [m (meta var)]]
              (println (joker.string/join "\t" [name (boolean (seq (:doc m))) (boolean (:macro m)) (pr-str (:arglists m))])))
            """);
        var found = outcome.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('\t')).ToDictionary(row => row[0]);
        Assert.All(Listed[space], row =>
        {
            Assert.True(found.TryGetValue(row[1], out var ours), $"{row[1]} is missing. {outcome.Errors}");
            Assert.True(ours[1] == "true", $"{row[1]} has no docstring");
            Assert.Equal(row[2] == "macro", ours[2] == "true");

            // A macro's lists are prose, such as [name doc-string? ...], rather than counts.
            Assert.True(row[2] == "var" || ours[3] != "nil", $"{row[1]} has no argument lists");
            Assert.True(row[2] != "fn" || Counts(row[3]).IsSubsetOf(Counts(ours[3])), $"{row[1]} has {ours[3]}, not {row[3]}");
        });
    }

    /// <summary>The argument counts up to ten that the lists accept.</summary>
    private static HashSet<int> Counts(string arglists)
    {
        Assert.True(new FormReader(arglists).TryRead(out var lists));
        return [.. Seqs.ToArray(lists).Select(Seqs.ToArray).SelectMany(names =>
            Array.FindIndex(names, name => name is Symbol { Name: "&" }) is var required and >= 0 ? Enumerable.Range(required, 11 - required) : [names.Length])];
    }
}
