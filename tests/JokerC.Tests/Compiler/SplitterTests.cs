using JokerC.Backend;
using JokerC.Backend.Splitting;
using JokerC.Cli;
using JokerC.Tests.Conformance;
using JokerC.Tests.Support;

namespace JokerC.Tests.Compiler;

/// <summary>A program does the same when it is split wherever it can be.</summary>
public sealed class SplitterTests
{
    private static readonly CompileOptions Tiny = new() { SplitSizes = new SplitSizes(LargestWhole: 8, Part: 6, SmallestPart: 3) };

    public static TheoryData<string> Cases => [.. Case.All.Values.Where(test => test.Suite is "lang-forms" or "lang-destructuring").Select(test => test.Id)];

    [Fact]
    public void Generated_programs_do_what_the_evaluator_does() => ProgramGenerator.Programs.ForAll(
        source => Assert.Equal(InProcess.Interpret(source), InProcess.Run(InProcess.Compile(source, Tiny).Assembly, [], "")),
        15);

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_case_passes(string id)
    {
        using var folder = new Scratch();
        var test = Case.All[id];
        var result = Script.Open(test.LayOut(folder)).Compile(Tiny);
        Assert.True(result.Assembly is not null, InProcess.Describe(result));
        ConformanceTests.Check(test, InProcess.Run(result.Assembly, test.Arguments, test.Input));
    }
}
