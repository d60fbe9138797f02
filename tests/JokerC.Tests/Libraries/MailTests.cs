using JokerC.Stdlib.Mail.Messages;

namespace JokerC.Tests.Libraries;

public class MailTests
{
    [Theory]
    [InlineData("\"a b\"@c.de", "", "a b@c.de")]
    [InlineData("John Q. Public <j@[10.0.0.1]> (work)", "John Q. Public", "j@[10.0.0.1]")]
    [InlineData("=?iso-8859-1?q?Andr=E9_?= =?utf-8?b?TMOp?= Roy <a@b>", "André Lé Roy", "a@b")]
    [InlineData("\"\\\"Q\\\"\" <ü@b>", "\"Q\"", "ü@b")]
    [InlineData("Team: a@b;", "", "a@b")]
    public void Parses_an_address(string text, string name, string address) =>
        Assert.Equal(Map.Of(Keyword.Intern("name"), name, Keyword.Intern("address"), address), MailFunctions.ParseAddress(text));

    [Theory]
    [InlineData("a..b@c")]
    [InlineData("a@")]
    [InlineData("a b@c")]
    [InlineData("A <a@b")]
    [InlineData("a@b (open")]
    [InlineData("a@b\r\nBcc: c@d")]
    [InlineData("Nobody:;")]
    public void Refuses_an_address_and_says_where(string text) =>
        Assert.Contains("at character", Assert.Throws<JokerException>(() => MailFunctions.ParseAddress(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_list_may_have_empty_entries_and_groups() => Assert.Equal(2, MailFunctions.ParseAddressList(",a@b,, None:;, c@d,").Count);

    [Theory]
    [InlineData("Thu,\r\n 1 Jan 1970 01:00 +0100", 0)]
    [InlineData("2 Jan 70 00:00:01 UT (a (nested) remark)", 86401)]
    [InlineData("Thu, 1 Jan 1970 02:00:05 +0200 CEST", 5)]
    [InlineData("1 Jan 1970 02:00 +0200 W. Europe Daylight Time (summer)", 0)]
    public void Parses_a_date(string text, long seconds) => Assert.Equal(seconds, MailFunctions.ParseDate(text).UnixSeconds);

    [Fact]
    public void A_bad_header_is_reported_with_its_line() =>
        Assert.Contains("line 3", Assert.Throws<JokerException>(() => MailFunctions.ReadMessage("A: 1\n b\nbroken\n\n")).Message, StringComparison.Ordinal);
}
