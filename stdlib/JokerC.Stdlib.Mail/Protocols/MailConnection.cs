using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using JokerC.Stdlib.Data;
using JokerC.Stdlib.Net;

namespace JokerC.Stdlib.Mail.Protocols;

/// <summary>A connection that carries lines, and can turn to TLS midway.</summary>
internal sealed class MailConnection : IDisposable
{
    private const int MostLineBytes = 64 << 20;

    private readonly Socket _socket = new(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
    private Stream _output = Stream.Null;
    private Stream _input = Stream.Null;

    public bool IsSecure => _output is SslStream;

    /// <summary>Whether the connection or the other side caused the exception.</summary>
    public static bool IsFailure(Exception exception) =>
        exception is IOException or SocketException or AuthenticationException or InvalidDataException or ObjectDisposedException or OperationCanceledException;

    /// <summary>The value of an option that goes into a command. It may be a secret, so the error leaves it out.</summary>
    public static string OneLine(string value, string option) =>
        value.AsSpan().ContainsAny('\r', '\n') ? throw Errors.Eval($"The option :{option} cannot hold a line break") : value;

    public static string RequiredLine(DataOptions options, string name) => OneLine(options.RequiredText(Keyword.Intern(name)), name);

    public void Connect(HostAndPort address, CancellationToken cancellation)
    {
        _socket.ConnectAsync(address.Host.Length > 0 ? address.Host : "localhost", address.Port, cancellation).AsTask().GetAwaiter().GetResult();
        Use(new NetworkStream(_socket));
    }

    public void StartTls(string serverName)
    {
        OpenSsl.Require();
        var secure = new SslStream(_output);
        secure.AuthenticateAsClient(serverName);

        // Whatever was read ahead in the clear is dropped, so that it cannot pass for a protected reply.
        Use(secure);
    }

    public void Write(ReadOnlySpan<byte> bytes) => _output.Write(bytes);

    public void WriteLine(string line) => Write(Utf8.Encode(line + "\r\n"));

    public string ReadLine() => WireLines.WithoutEnding(ReadLineWithEnding());

    public string ReadLineWithEnding() =>
        WireLines.ReadWithEnding(_input, MostLineBytes) is [.., '\n'] line ? line : throw new IOException("the server closed the connection");

    /// <summary>Ends a read or write that another thread is waiting in.</summary>
    public void Interrupt() => _socket.Dispose();

    public void Dispose()
    {
        Interrupt();
        _input.Dispose();
        _output.Dispose();
    }

    private void Use(Stream stream) => (_output, _input) = (stream, new BufferedStream(stream));
}
