using System.Net.Sockets;

namespace JokerC.Stdlib.Http.Client;

/// <summary>Makes a handler's connections, with one time limit for reaching the server and another for the TLS handshake.</summary>
internal sealed class Dialer(TimeSpan dialLimit, TimeSpan handshakeLimit)
{
    private static readonly HttpRequestOptionsKey<CancellationTokenSource> Handshake = new(nameof(Handshake));

    public SocketsHttpHandler Attach(SocketsHttpHandler handler)
    {
        handler.ConnectCallback = (context, cancellation) => ValueTask.FromResult<Stream>(Connect(context, cancellation));
        handler.PlaintextStreamFilter = (context, _) =>
        {
            HandshakeOf(context.InitialRequestMessage)?.CancelAfter(Timeout.Infinite);
            return ValueTask.FromResult(context.PlaintextStream);
        };

        // A handshake through a proxy's tunnel passes neither callback first.
        handler.ConnectTimeout = (dialLimit + handshakeLimit) * 1.1;
        return handler;
    }

    /// <summary>Why the request failed, if its handshake was broken off here.</summary>
    public string? ExplainFailure(HttpRequestMessage request) =>
        HandshakeOf(request) is { IsCancellationRequested: true }
            ? $"the TLS handshake timed out after {handshakeLimit.TotalSeconds} s"
            : null;

    private static CancellationTokenSource? HandshakeOf(HttpRequestMessage request) =>
        request.Options.TryGetValue(Handshake, out CancellationTokenSource? deadline) ? deadline : null;

    private NetworkStream Connect(SocketsHttpConnectionContext context, CancellationToken cancellation)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(dialLimit);
        try
        {
            // Closing the socket is what ends a blocking call.
            using (deadline.Token.Register(socket.Dispose))
            {
                socket.Connect(context.DnsEndPoint);
            }

            var stream = new NetworkStream(socket, ownsSocket: true);
            if (context.InitialRequestMessage.RequestUri?.Scheme == "https")
            {
                var handshake = new CancellationTokenSource(handshakeLimit);
                handshake.Token.Register(socket.Dispose);
                context.InitialRequestMessage.Options.Set(Handshake, handshake);
            }

            return stream;
        }
        catch (Exception fault) when (fault is SocketException or ObjectDisposedException or IOException)
        {
            socket.Dispose();
            cancellation.ThrowIfCancellationRequested();
            if (deadline.IsCancellationRequested)
            {
                throw new IOException($"connecting timed out after {dialLimit.TotalSeconds} s");
            }

            throw;
        }
    }
}
