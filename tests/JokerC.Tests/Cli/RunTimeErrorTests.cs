using JokerC.Tests.Support;

namespace JokerC.Tests.Cli;

/// <summary>The text of errors in running programs.</summary>
public sealed class RunTimeErrorTests
{
    [Theory]
    [InlineData("(defn f [xs]\n(doseq [x xs y xs]\n(/ 1 x)))\n(doseq [x [0]]\n(f [x]))", "global main.joke:5:1\n  user/f main.joke:3:1")]
    [InlineData("(defn f [xs]\n(reduce + (for [x xs y xs]\n(/ 1 x))))\n(f [0])", "global main.joke:4:1\n  user/f main.joke:3:1")]
    public void The_body_of_a_loop_is_no_frame_of_its_own(string source, string frames)
    {
        var expected = new Outcome(1, "", $"main.joke:3:1: Eval error: Division by zero\nStacktrace:\n  {frames}\n");
        Assert.Equal(expected, InProcess.Run(source));
        Assert.Equal(expected, InProcess.Interpret(source));
    }

    [Fact]
    public void A_fault_inside_the_library_names_nothing_of_dotnet()
    {
        object text = "a";
        Action[] faults = [() => _ = (long)text, () => _ = (text as int[]).Length, () => _ = "a"[2..], () => _ = new List<int>()[0], () => _ = Convert.ToInt32(long.MaxValue)];
        Assert.Equal(
            ["A value has the wrong type", "A value is nil where it may not be", "An index or size is out of range", "An index or size is out of range", "A number is too large"],
            faults.Select(fault => Errors.AsJoker(Record.Exception(fault)).Message));
    }
}
