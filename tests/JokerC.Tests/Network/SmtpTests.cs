using System.Net;
using JokerC.Tests.Support;
using static JokerC.Tests.Network.Loopback;

namespace JokerC.Tests.Network;

public class SmtpTests
{
    private const string Plain = """:auth {:type :plain :username "tim" :password "pw"}""";
    private const string Envelope = "MAIL FROM:<a@x>\r\nRCPT TO:<b@x>\r\nRCPT TO:<c@x>\r\nDATA\r\n";
    private const string Delivered = Envelope + "hi\r\n.\r\nQUIT\r\n";

    private static readonly string[] Hello = ["220 ready\r\n", Line];
    private static readonly string[] Accepting = [Line, "250 ok\r\n", Line, "250 ok\r\n", Line, "251 ok\r\n", Line, "354 go\r\n", Until("."), "250 ok\r\n", Line, "221 bye\r\n"];

    [Fact]
    public void The_message_is_sent_as_it_is_but_cannot_end_early()
    {
        using var server = new Loopback([.. Hello, "502 what\r\n", Line, "250 hi\r\n", .. Accepting]);
        Assert.Equal("nil\n", InProcess.Run(Send(server, """:message "subject:é\n\n.\r\n..a\r.\rb" """)).Output);
        Assert.Equal($"EHLO localhost\r\nHELO localhost\r\n{Envelope}subject:é\r\n\r\n..\r\n...a\r\n..\r\nb\r\n.\r\nQUIT\r\n", server.Heard);
    }

    [SkippableFact]
    public void The_password_follows_starttls_and_no_reply_crosses_into_it()
    {
        using var server = new Loopback([.. Hello, "250-hi\r\n250 STARTTLS\r\n", Line, "220 go\r\n554 planted\r\n", Tls, Line, "250-hi\r\n250 AUTH PLAIN\r\n", Line, "235 ok\r\n", .. Accepting]);
        Assert.Equal("nil\n", RunTrusting(Send(server, Plain)).Output);
        Assert.Equal($"EHLO localhost\r\nSTARTTLS\r\n{Tls}EHLO localhost\r\nAUTH PLAIN AHRpbQBwdw==\r\n{Delivered}", server.Heard);
    }

    [Fact]
    public void An_untrusted_certificate_stops_the_sending()
    {
        using var server = new Loopback([.. Hello, "250-hi\r\n250 STARTTLS\r\n", Line, "220 go\r\n", Tls]);
        Assert.Contains("certificate", InProcess.Interpret(Send(server, Plain)).Output, StringComparison.Ordinal);
        Assert.DoesNotContain("AUTH", server.Heard, StringComparison.Ordinal);
    }

    [Fact]
    public void Cram_md5_gives_the_answer_of_rfc_2195()
    {
        using var server = new Loopback([.. Hello, "250-hi\r\n250 AUTH CRAM-MD5\r\n", Line, "334 PDE4OTYuNjk3MTcwOTUyQHBvc3RvZmZpY2UucmVzdG9uLm1jaS5uZXQ+\r\n", Line, "235 ok\r\n", .. Accepting]);
        Assert.Equal("nil\n", InProcess.Interpret(Send(server, """:auth {:type :cram-md5 :username "tim" :secret "tanstaaftanstaaf"}""")).Output);
        Assert.Equal($"EHLO localhost\r\nAUTH CRAM-MD5\r\ndGltIGI5MTNhNjAyYzdlZGE3YTQ5NWI0ZTZlNzMzNGQzODkw\r\n{Delivered}", server.Heard);
    }

    [SkippableFact]
    public void A_password_is_not_sent_in_the_clear_but_to_localhost()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Needs a second loopback address.");
        using var server = new Loopback(IPAddress.Parse("127.0.0.2"), [.. Hello, "250-hi\r\n250 AUTH PLAIN\r\n"]);
        Assert.Contains("offers no TLS", InProcess.Interpret(Send(server, Plain)).Output, StringComparison.Ordinal);
        Assert.Equal("EHLO localhost\r\n", server.Heard);
    }

    [Theory]
    [InlineData("", "550 no such\nuser")]
    [InlineData(Plain, "offers no authentication")]
    [InlineData(""":from "a@x>\r\nRSET" """, ":from cannot hold a line break")]
    [InlineData(""":to ["b@x\nDATA"]""", ":to cannot hold a line break")]
    [InlineData(":to []", ":to must be a sequence of one or more strings")]
    [InlineData(":auth {:type :login}", ":type must be :plain or :cram-md5")]
    public void A_failure_says_why(string options, string expected)
    {
        using var server = new Loopback([.. Hello, "250 hi\r\n", Line, "550-no such\r\n550 user\r\n"]);
        Assert.Contains(expected, InProcess.Interpret(Send(server, options)).Output, StringComparison.Ordinal);
    }

    private static string Send(Loopback server, string options) => $$"""
        (try (prn (joker.smtp/send (merge {:addr "{{server.Address}}" :from "a@x" :to ["b@x" "c@x"] :message "hi"} { {{options}} })))
             (catch Error e (println (ex-message e))))
        """;
}
