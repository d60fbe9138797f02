using System.Text;
using JokerC.Stdlib.Net;

namespace JokerC.Stdlib.Mail.Protocols;

/// <summary>A POP3 session (RFC 1939), as a Joker value.</summary>
internal sealed class Pop3Client(string address, int timeoutMilliseconds) : ITyped, IDisposable
{
    private readonly MailConnection _connection = new();

    // Go blocks may share a client, and their commands must not interleave.
    private readonly Lock _gate = new();
    private volatile bool _isClosed;

    public string TypeName => "POP3Client";

    /// <summary><paramref name="tls"/> is implicit, starttls or none.</summary>
    public void LogIn(string tls, string? serverName, string username, string password)
    {
        var server = HostAndPort.Parse(address);
        Operate("login", deadline =>
        {
            _connection.Connect(server, deadline);
            if (tls == "implicit")
            {
                _connection.StartTls(serverName ?? server.Host);
            }

            Status();
            if (tls == "starttls")
            {
                Exchange("STLS");
                _connection.StartTls(serverName ?? server.Host);
            }

            Exchange("USER " + username);
            return Exchange("PASS " + password);
        });
    }

    /// <summary>What follows +OK in the reply.</summary>
    public string Ask(string command) => Operate(command, _ => Exchange(command));

    /// <summary>The lines that follow the reply, with their endings and without doubled dots.</summary>
    public string AskForText(string command) => Operate(command, _ =>
    {
        Exchange(command);
        var text = new StringBuilder();
        while (_connection.ReadLineWithEnding() is not (".\r\n" or ".\n") and var line)
        {
            text.Append(line.AsSpan(line[0] == '.' ? 1 : 0));
        }

        return text.ToString();
    });

    public void Dispose()
    {
        _isClosed = true;
        _connection.Interrupt();
        lock (_gate)
        {
            _connection.Dispose();
        }
    }

    public override string ToString() => "#object[POP3Client]";

    private string Operate(string name, Func<CancellationToken, string> operation)
    {
        StandardStreams.FlushAll();
        using var absence = Scheduler.Waiting();
        lock (_gate)
        {
            JokerException Failure(string reason) => Errors.Eval($"POP3 {name} at {address} failed: {reason}");
            using var deadline = new CancellationTokenSource(timeoutMilliseconds);
            using var interruption = deadline.Token.Register(_connection.Interrupt);
            try
            {
                return _isClosed ? throw Failure("the client is closed") : operation(deadline.Token);
            }
            catch (RefusalException refusal)
            {
                throw Failure(refusal.Message);
            }
            catch (Exception fault) when (MailConnection.IsFailure(fault))
            {
                // The rest of this reply could be taken for the next one.
                Dispose();
                throw Failure(deadline.IsCancellationRequested ? $"timed out after {timeoutMilliseconds} ms" : fault.GetBaseException().Message);
            }
        }
    }

    private string Exchange(string command)
    {
        _connection.WriteLine(command);
        return Status();
    }

    private string Status()
    {
        string line = _connection.ReadLine();
        return line.StartsWith("+OK", StringComparison.Ordinal) ? line["+OK".Length..]
            : line.StartsWith("-ERR", StringComparison.Ordinal) ? throw new RefusalException(line)
            : throw new InvalidDataException($"{GoQuote.Quote(line)} is not a POP3 reply");
    }

    /// <summary>The server said no; the session goes on.</summary>
    private sealed class RefusalException(string reply) : Exception(reply);
}
