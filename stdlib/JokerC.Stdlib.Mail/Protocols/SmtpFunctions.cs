using JokerC.Stdlib.Data;
using JokerC.Stdlib.Net;

namespace JokerC.Stdlib.Mail.Protocols;

/// <summary>The functions of joker.smtp.</summary>
[Library("joker.smtp", Doc = "Sending mail.", Effect = true)]
internal static class SmtpFunctions
{
    [Function("send", Doc = "Hands :message, a string with its headers, to the SMTP server at :addr (host:port), from the address :from to the addresses :to. "
        + "Uses STARTTLS when it is offered. :auth may be {:type :plain :username :password}, with optional :identity and :host, "
        + "or {:type :cram-md5 :username :secret}; :plain needs TLS except on localhost. Returns nil, or throws.")]
    public static void Send(Map request)
    {
        var given = new DataOptions(request);
        string address = given.RequiredText(Keyword.Intern("addr"));
        var server = HostAndPort.Parse(address);
        string sender = MailConnection.RequiredLine(given, "from");
        string[] recipients = Recipients(request);
        string message = given.RequiredText(Keyword.Intern("message"));
        SmtpLogin? login = request.Get(Keyword.Intern("auth")) is { } auth ? SmtpLogin.From(Args.As<Map>(auth), server.Host) : null;
        StandardStreams.FlushAll();
        using (Scheduler.Waiting())
        {
            try
            {
                using var connection = new MailConnection();
                connection.Connect(server, CancellationToken.None);
                var session = new SmtpSession(connection);
                session.Open(server.Host, login);
                session.Deliver(sender, recipients, message);
            }
            catch (Exception fault) when (MailConnection.IsFailure(fault))
            {
                throw Errors.Eval($"Sending mail through {address} failed: {fault.GetBaseException().Message}");
            }
        }
    }

    private static string[] Recipients(Map request)
    {
        var option = Keyword.Intern("to");
        object? value = request.Get(option);
        return value is Vector or Seq or Set && Seqs.ToArray(value) is { Length: > 0 } items && Array.TrueForAll(items, item => item is string)
            ? Array.ConvertAll(items, item => MailConnection.OneLine((string)item!, "to"))
            : throw DataOptions.Wrong(option, "a sequence of one or more strings", value);
    }
}
