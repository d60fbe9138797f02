using JokerC.Tests.Support;

namespace JokerC.Tests.Cli;

/// <summary>Inputs that tools/fuzz has found.</summary>
public sealed class FuzzFindingTests
{
    [Theory]
    [InlineData("(read-string \"``````````````````````````````a\")", "Syntax quotes are nested more than 5 deep (at 1:6 of the string)")]
    [InlineData("(read-string \"~~~~~~``````a\")", "Syntax quotes are nested more than 5 deep (at 1:12 of the string)")]
    [InlineData("(doall (joker.csv/csv-seq \"sep=#\" {:comment \\#}))", "Invalid CSV at line 1, column 5: this line names the :comment character as the delimiter")]
    public void It_is_refused_with_its_place(string code, string message) =>
        Assert.Equal(message, InProcess.Interpret($"(try {code} (catch Error e (print (ex-message e))))").Output);

    [Fact]
    public void An_unquote_takes_back_a_level_of_syntax_quote() => Assert.Equal("1", InProcess.Interpret("(print `~`~`~`~`~`~`~1)").Output);
}
