using System.Net;
using System.Net.Sockets;
using JokerC.Stdlib.Net;

namespace JokerC.Stdlib.Http.Server;

/// <summary>Accepts connections and gives each a thread. Kestrel would make jokerc itself, and every program with a server, need the ASP.NET runtime.</summary>
internal static class Listener
{
    private const int StackBytes = 256 << 10;
    private const int PauseMilliseconds = 50;

    public static void Serve(string address, Action<Exchange> answer)
    {
        using Socket listener = Listen(address.Length == 0 ? ":http" : address);
        StandardStreams.FlushAll();
        using (Scheduler.Waiting())
        {
            while (true)
            {
                Socket? socket = null;
                try
                {
                    Socket accepted = socket = listener.Accept();
                    new Thread(() => Converse(accepted, answer), StackBytes) { IsBackground = true }.Start();
                }
                catch (Exception fault) when (fault is SocketException or OutOfMemoryException)
                {
                    // Descriptors or threads have run out, until some connections end.
                    socket?.Dispose();
                    Thread.Sleep(PauseMilliseconds);
                }
            }
        }
    }

    private static Socket Listen(string address)
    {
        var (host, port) = HostAndPort.Parse(address);
        Socket? socket = null;
        try
        {
            IPAddress[] found = host.Length == 0 ? [Socket.OSSupportsIPv6 ? IPAddress.IPv6Any : IPAddress.Any]
                : IPAddress.TryParse(host, out IPAddress? literal) ? [literal]
                : Dns.GetHostAddresses(host);
            IPAddress local = Array.Find(found, candidate => candidate.AddressFamily == AddressFamily.InterNetwork) ?? found[0];
            socket = new Socket(local.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            if (local.Equals(IPAddress.IPv6Any))
            {
                socket.DualMode = true;
            }

            socket.Bind(new IPEndPoint(local, port));
            socket.Listen();
            return socket;
        }
        catch (SocketException fault)
        {
            socket?.Dispose();
            throw Errors.Eval($"Cannot listen on {address}: {fault.Message}");
        }
    }

    private static void Converse(Socket socket, Action<Exchange> answer)
    {
        using (socket)
        {
            try
            {
                socket.NoDelay = true;
                socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
                using var network = new NetworkStream(socket);
                using var input = new BufferedStream(network);
                while (AnswerNext(network, input, answer))
                {
                }

                Linger(socket);
            }
            catch (Exception)
            {
                // Mostly a client that has gone. Whatever the cause, an exception that left this thread would end the program.
            }
        }
    }

    private static bool AnswerNext(NetworkStream network, Stream input, Action<Exchange> answer)
    {
        try
        {
            if (RequestReader.Read(input, network) is not { } request)
            {
                return false;
            }

            var exchange = new Exchange(request, network);
            answer(exchange);
            return exchange.KeepsAlive;
        }
        catch (RefusedRequestException refusal)
        {
            string status = StatusTexts.Line(refusal.Status);
            network.Write(Utf8.Encode($"HTTP/1.1 {status}\r\nContent-Type: text/plain; charset=utf-8\r\nConnection: close\r\n\r\n{status}: {refusal.Message}"));
            return false;
        }
    }

    // Closing with input unread would reset the connection, and the client might lose the answer.
    private static void Linger(Socket socket)
    {
        const int Milliseconds = 500;
        socket.Shutdown(SocketShutdown.Send);
        socket.ReceiveTimeout = Milliseconds;
        byte[] ignored = new byte[16 << 10];
        for (long end = Environment.TickCount64 + Milliseconds; Environment.TickCount64 < end && socket.Receive(ignored) > 0;)
        {
        }
    }
}
