using JokerC.Tests.Support;
using static JokerC.Tests.Network.Loopback;

namespace JokerC.Tests.Network;

public class Pop3Tests
{
    private const string Ok = "+OK\r\n";
    private const string Login = "USER tim\r\nPASS p w\r\n";

    private static readonly string[] LoggingIn = [Line, Ok, Line, Ok];

    [Fact]
    public void Every_command_is_sent_and_its_reply_parsed()
    {
        (string Call, string Command, string Reply, string Result)[] steps =
        [
            ("capabilities c", "CAPA", Ok + "UIDL\r\nSASL PLAIN X\r\n.\r\n", """{"UIDL" [], "SASL" ["PLAIN" "X"]}"""),
            ("stat c", "STAT", "+OK 2 30\r\n", "{:count 2, :octets 30}"),
            ("list c", "LIST", Ok + "1 10\r\n2 20\r\n.\r\n", "[{:number 1, :octets 10} {:number 2, :octets 20}]"),
            ("list c 2", "LIST 2", "+OK 2 20\r\n", "{:number 2, :octets 20}"),
            ("uidl c", "UIDL", Ok + ".\r\n", "[]"),
            ("uidl c 1", "UIDL 1", "+OK 1 007\r\n", """{:number 1, :uid "007"}"""),
            ("retrieve c 1", "RETR 1", Ok + "A: é\r\n\r\n..\r\n.\r\n", "\"A: é\\r\\n\\r\\n.\\r\\n\""),
            ("top c 1 0", "TOP 1 0", Ok + "A: b\r\n.\r\n", "\"A: b\\r\\n\""),
            ("delete c 9", "DELE 9", "-ERR no such message\r\n", "-ERR no such message"),
            ("delete c 1", "DELE 1", Ok, "nil"),
            ("reset c", "RSET", Ok, "nil"),
            ("noop c", "NOOP", Ok, "nil"),
            ("quit c", "QUIT", Ok, "nil"),
        ];
        using var server = new Loopback([Ok, .. LoggingIn, .. steps.SelectMany(step => new[] { Line, step.Reply })]);
        var outcome = InProcess.Run(Program(server, ":tls :none", [.. steps.Select(step => step.Call), "noop c", "close c"]));
        Assert.Equal([.. steps.Select(step => step.Result), "the client is closed", "nil", ""], outcome.Output.Split('\n'));
        Assert.Equal(Login + string.Concat(steps.Select(step => step.Command + "\r\n")), server.Heard);
    }

    [SkippableTheory]
    [InlineData("", new[] { Tls, Ok }, Tls)]
    [InlineData(""":tls :starttls :server-name "mail.test" """, new[] { Ok, Line, Ok, Tls }, "STLS\r\n" + Tls)]
    public void The_login_follows_tls_and_close_sends_no_quit(string options, string[] opening, string expected)
    {
        using var server = new Loopback([.. opening, .. LoggingIn]);
        Assert.Equal("nil\nnil\n", RunTrusting(Program(server, options, "close c", "close c")).Output);
        Assert.Equal(expected + Login, server.Heard);
    }

    [SkippableFact]
    public void A_certificate_for_another_name_is_refused()
    {
        using var server = new Loopback([Tls, Ok, .. LoggingIn]);
        Assert.Contains("NameMismatch", RunTrusting(Program(server, """:server-name "other.test" """)).Errors, StringComparison.Ordinal);
        Assert.DoesNotContain("USER", server.Heard, StringComparison.Ordinal);
    }

    [Fact]
    public void A_reply_that_is_cut_short_throws_and_closes_the_client()
    {
        using var server = new Loopback([Ok, .. LoggingIn, Line, Ok + "half\r\n", Hangup]);
        Assert.Equal("the server closed the connection\nthe client is closed\n", InProcess.Interpret(Program(server, ":tls :none", "retrieve c 1", "noop c")).Output);
    }

    [Theory]
    [InlineData(":tls :none :timeout-ms 50", "timed out after 50 ms")]
    [InlineData(":timeout-ms 0", ":timeout-ms must be an Int from 1")]
    [InlineData(":tls :maybe", ":tls must be :implicit, :starttls or :none")]
    [InlineData(""":password "x\r\nDELE 1" """, ":password cannot hold a line break")]
    public void A_failed_connect_says_why(string options, string expected)
    {
        using var silent = new Loopback(Line);
        Assert.Contains(expected, InProcess.Interpret(Program(silent, options)).Errors, StringComparison.Ordinal);
    }

    private static string Program(Loopback server, string options, params string[] calls) =>
        $$"""(def c (joker.pop3/connect (merge {:addr "{{server.Address}}" :username "tim" :password "p w"} { {{options}} })))"""
        + string.Concat(calls.Select(call => $"""(try (prn (joker.pop3/{call})) (catch Error e (println (last (joker.string/split (ex-message e) #"failed: ")))))"""));
}
