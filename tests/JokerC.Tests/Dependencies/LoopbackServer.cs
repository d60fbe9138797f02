using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace JokerC.Tests.Dependencies;

internal sealed record Request(string Target, Dictionary<string, string> Headers)
{
    public string Authorization => Headers.GetValueOrDefault("Authorization");
}

/// <param name="IsCutOff">The connection closes halfway through the body.</param>
/// <param name="Stalls">Half of the body is sent, and then nothing.</param>
internal sealed record Answer(int Status, byte[] Body = null, string Location = null, bool IsCutOff = false, bool Stalls = false)
{
    /// <summary>More lines for the head.</summary>
    public string[] Headers { get; init; } = [];

    public static Answer Ok(string text) => new(200, Encoding.UTF8.GetBytes(text));
}

/// <summary>An HTTP server that notes its requests, and can misbehave as real ones do.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public LoopbackServer()
    {
        _listener.Start();
        Url = $"http://{_listener.LocalEndpoint}";
        new Thread(Accept) { IsBackground = true }.Start();
    }

    public string Url { get; }

    public ConcurrentDictionary<string, string> Files { get; } = [];

    public ConcurrentQueue<Request> Requests { get; } = [];

    /// <summary>Answers in place of <see cref="Files"/>, unless it gives null.</summary>
    public Func<Request, Answer> Intercept { get; set; } = _ => null;

    public void Dispose() => _listener.Dispose();

    private void Accept()
    {
        try
        {
            while (_listener.AcceptTcpClient() is var client)
            {
                new Thread(() => Serve(client)) { IsBackground = true }.Start();
            }
        }
        catch (Exception fault) when (fault is SocketException or InvalidOperationException)
        {
            // The test is over.
        }
    }

    private void Serve(TcpClient client)
    {
        try
        {
            using var connection = client;
            using var reader = new StreamReader(client.GetStream());
            if (reader.ReadLine()?.Split(' ') is not [_, var target, _])
            {
                return;
            }

            var request = new Request(target, new(StringComparer.OrdinalIgnoreCase));
            while (reader.ReadLine()?.Split(": ", 2) is [var name, var value])
            {
                request.Headers[name] = value;
            }

            Requests.Enqueue(request);
            var answer = Intercept(request) ?? (Files.TryGetValue(target, out var text) ? Answer.Ok(text) : new Answer(404));
            var (body, location) = (answer.Body ?? [], answer.Location is null ? "" : $"Location: {answer.Location}\r\n");
            var more = string.Concat(answer.Headers.Select(line => line + "\r\n"));
            reader.BaseStream.Write(Encoding.ASCII.GetBytes($"HTTP/1.1 {answer.Status} X\r\n{location}{more}Content-Length: {body.Length}\r\nConnection: close\r\n\r\n"));
            reader.BaseStream.Write(body, 0, answer.IsCutOff || answer.Stalls ? body.Length / 2 : body.Length);
            if (answer.Stalls)
            {
                reader.Read();
            }
        }
        catch (IOException)
        {
            // The client gave up.
        }
    }
}
