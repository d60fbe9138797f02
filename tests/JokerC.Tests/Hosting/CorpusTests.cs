using JokerC.Backend;
using JokerC.Backend.Libraries;
using JokerC.Cli;
using JokerC.Tests.Conformance;
using JokerC.Tests.Support;

namespace JokerC.Tests.Hosting;

[Collection(nameof(WorkingFolder))]
public class CorpusTests
{
    // A library's IL differs from a program's around every call, and each public var gets a facade.
    [Fact]
    public void Conformance_programs_compile_as_libraries_to_IL_that_the_JIT_accepts()
    {
        var (cases, built) = (Case.All.Values.Where((_, i) => i % 3 == 0).ToList(), 0);
        cases.ForEach(test => WorkingFolder.Enter(folder =>
        {
            var main = test.LayOut(folder);
            File.WriteAllText(main, "(ns corpus)\n" + File.ReadAllText(main));
            var result = Script.Open(main).Compile(new CompileOptions { Library = new LibraryOptions("Corpus", []) });
            Assert.DoesNotContain("JK9001", InProcess.Describe(result));
            if (result.Assembly is { } library)
            {
                Assert.Contains(new HostedLibrary(library.Image).Assembly.GetExportedTypes(), type => type.Name == "Corpus");
                built++;
            }
        }));

        // The rest are meant to be rejected, or name the namespace that they expect to be in.
        Assert.True(built > cases.Count * 3 / 4, $"only {built} of {cases.Count} compiled");
    }
}
