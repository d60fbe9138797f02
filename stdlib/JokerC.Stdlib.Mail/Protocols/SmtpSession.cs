using System.Text;

namespace JokerC.Stdlib.Mail.Protocols;

/// <summary>The client's side of RFC 5321. MailKit's would parse the message and write it anew, where Joker sends it as it is.</summary>
internal sealed class SmtpSession(MailConnection connection)
{
    private readonly HashSet<string> _extensions = new(StringComparer.OrdinalIgnoreCase);

    public void Open(string host, SmtpLogin? login)
    {
        Expect("220");
        Greet();
        if (_extensions.Contains("STARTTLS"))
        {
            Ask("STARTTLS", "220");
            connection.StartTls(host);
            Greet();
        }

        if (login is not null && !_extensions.Contains("AUTH"))
        {
            throw new IOException("the server offers no authentication");
        }

        login?.Perform(this, host, connection.IsSecure);
    }

    public void Deliver(string sender, string[] recipients, string message)
    {
        Ask($"MAIL FROM:<{sender}>{(_extensions.Contains("8BITMIME") ? " BODY=8BITMIME" : "")}{(_extensions.Contains("SMTPUTF8") ? " SMTPUTF8" : "")}", "250");
        foreach (string recipient in recipients)
        {
            Ask($"RCPT TO:<{recipient}>", "25");
        }

        Ask("DATA", "354");
        Ask(Stuffed(message) + ".", "250");
        try
        {
            Ask("QUIT", "221");
        }
        catch (Exception fault) when (MailConnection.IsFailure(fault))
        {
            // The message has been accepted, and an error would invite sending it twice.
        }
    }

    /// <summary>Sends a command, and gives the lines of a reply whose code starts with <paramref name="code"/>.</summary>
    public List<string> Ask(string command, string code)
    {
        connection.WriteLine(command);
        return Expect(code);
    }

    // Every line ends in CRLF and none is a lone dot, so no text can end the message early, even where a bare CR counts as a line break.
    private static string Stuffed(string message)
    {
        string[] lines = message.Split(["\r\n", "\n", "\r"], StringSplitOptions.None);
        var text = new StringBuilder();
        foreach (string line in lines.AsSpan(0, lines is [_, .., ""] ? lines.Length - 1 : lines.Length))
        {
            text.Append(line.StartsWith('.') ? "." : "").Append(line).Append("\r\n");
        }

        return text.ToString();
    }

    private void Greet()
    {
        _extensions.Clear();
        connection.WriteLine("EHLO localhost");
        var (code, lines) = Reply();
        if (code != "250")
        {
            Ask("HELO localhost", "250");
            return;
        }

        lines[1..].ForEach(line => _extensions.Add(line.Split(' ')[0]));
    }

    private List<string> Expect(string wanted)
    {
        var (code, lines) = Reply();
        return code.StartsWith(wanted, StringComparison.Ordinal) ? lines : throw new IOException($"{code} {string.Join('\n', lines)}");
    }

    private (string Code, List<string> Lines) Reply()
    {
        List<string> lines = [];
        while (true)
        {
            string line = connection.ReadLine();
            if (line is not ([_, _, _] or [_, _, _, ' ' or '-', ..]) || line.AsSpan(0, 3).ContainsAnyExceptInRange('0', '9'))
            {
                throw new InvalidDataException($"{GoQuote.Quote(line)} is not an SMTP reply");
            }

            lines.Add(line[Math.Min(4, line.Length)..]);
            if (line is not [_, _, _, '-', ..])
            {
                return (line[..3], lines);
            }
        }
    }
}
