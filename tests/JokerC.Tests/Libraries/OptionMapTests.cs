using JokerC.Tests.Support;

namespace JokerC.Tests.Libraries;

public class OptionMapTests
{
    [Theory]
    [InlineData("""(joker.markdown/convert-string "a" nil)""", "<p>a</p>\n")]
    [InlineData("""(apply joker.markdown/convert-string ["a" nil])""", "<p>a</p>\n")]
    [InlineData("""(joker.hiccup/html nil [:p])""", "<p></p>")]
    [InlineData("""(:success (joker.os/exec "true" nil))""", "true")]
    [InlineData("""(int? (joker.os/start "true" nil))""", "true")]
    [InlineData("""((joker.os/watch [] (chan) nil))""", "nil")]
    [InlineData("""(try (joker.os/exec "true" []) (catch Error e (joker.string/includes? (ex-message e) "Map")))""", "true")]
    public void Nil_stands_for_no_options(string form, string printed)
    {
        Assert.Equal(new Outcome(0, printed, ""), InProcess.Run($"(print {form})"));
        Assert.Equal(new Outcome(0, printed, ""), InProcess.Interpret($"(print {form})"));
    }

    [Fact]
    public void Git_takes_nil_for_its_options()
    {
        using var folder = new Scratch();
        folder.Write("a", "text");
        var outcome = InProcess.Run($$"""
            (def root {{Printer.Readable(folder.Root)}})
            (doseq [args [["init"] ["config" "user.name" "Test"] ["config" "user.email" "test@example.invalid"] ["add" "a"]]]
              (apply joker.os/sh-from root "git" args))
            (def repo (joker.git/open root))
            (joker.git/add-commit repo "first" nil)
            (print (map :message (joker.git/log repo nil)))
            """);
        Assert.Equal(new Outcome(0, "(first)", ""), outcome);
    }
}
