using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using JokerC.Stdlib.Net;
using JokerC.Tests.Support;

namespace JokerC.Tests.Network;

/// <summary>
/// A server that plays a script to one client after another. A step is sent as it is, unless it is <see cref="Line"/>,
/// <see cref="Tls"/>, <see cref="Hangup"/> or made by <see cref="Until"/>.
/// </summary>
internal sealed class Loopback : IDisposable
{
    public const string Line = "<line>";
    public const string Tls = "<tls>";
    public const string Hangup = "<hangup>";

    private const string UntilMark = "<until>";

    private static readonly X509Certificate2 Certificate = SelfSigned();

    private readonly TcpListener _listener;
    private readonly StringBuilder _heard = new();
    private readonly Task _playing;

    public Loopback(params string[] script)
        : this(IPAddress.Loopback, script)
    {
    }

    public Loopback(IPAddress address, string[] script)
    {
        _listener = new TcpListener(address, 0);
        _listener.Start();
        _playing = Task.Factory.StartNew(() => Play(new Queue<string>(script)), TaskCreationOptions.LongRunning);
    }

    public string Address => _listener.LocalEndpoint.ToString();

    /// <summary>All that the clients sent, once the last has gone.</summary>
    public string Heard => _playing.Wait(TimeSpan.FromMinutes(1)) ? _heard.ToString() : throw new TimeoutException("The script did not end.");

    /// <summary>The step that reads up to and including that line.</summary>
    public static string Until(string line) => UntilMark + line + "\r\n";

    /// <summary>Runs a program in a process that trusts the server's certificate.</summary>
    public static Outcome RunTrusting(string source)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only OpenSSL takes its roots from the environment.");
        using var folder = new Scratch();
        File.WriteAllText(folder["root.pem"], Certificate.ExportCertificatePem());
        File.WriteAllText(folder["main.joke"], source);
        return Processes.Run(Processes.Jokerc, ["run", "--interpret", "main.joke"], folder.Root, environment: new() { ["SSL_CERT_FILE"] = folder["root.pem"] });
    }

    public void Dispose() => _listener.Dispose();

    private static X509Certificate2 SelfSigned()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (request, names) = (new CertificateRequest("CN=Loopback", key, HashAlgorithmName.SHA256), new SubjectAlternativeNameBuilder());
        names.AddIpAddress(IPAddress.Loopback);
        names.AddDnsName("mail.test");
        request.CertificateExtensions.Add(names.Build());
        using var made = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        return X509CertificateLoader.LoadPkcs12(made.Export(X509ContentType.Pkcs12), null);
    }

    private void Play(Queue<string> steps)
    {
        while (steps.Count > 0)
        {
            using var client = _listener.AcceptTcpClient();
            try
            {
                Converse(client.GetStream(), steps);
            }
            catch (Exception fault) when (fault is IOException or System.Security.Authentication.AuthenticationException)
            {
                return;
            }
        }
    }

    private void Converse(Stream stream, Queue<string> steps)
    {
        string Listen() => WireLines.ReadWithEnding(stream, int.MaxValue) is { } line && _heard.Append(line) is not null ? line : throw new EndOfStreamException();
        while ((steps.TryDequeue(out var step) ? step : Line) is not Hangup and var next)
        {
            if (next == Tls)
            {
                var secure = new SslStream(stream);
                secure.AuthenticateAsServer(Certificate);
                stream = secure;
                _heard.Append(Tls);
            }
            else if (next == Line || next.StartsWith(UntilMark, StringComparison.Ordinal))
            {
                while (Listen() is var line && next != Line && UntilMark + line != next)
                {
                }
            }
            else
            {
                stream.Write(Utf8.Encode(next));
            }
        }
    }
}
