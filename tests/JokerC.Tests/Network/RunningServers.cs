using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using JokerC.Tests.Support;

namespace JokerC.Tests.Network;

/// <summary>A Joker program with both servers, which runs until it is asked for /stop.</summary>
public sealed class RunningServers : IDisposable
{
    private readonly Scratch _folder = new();
    private readonly Task _program;

    public RunningServers()
    {
        Directory.CreateDirectory(_folder["site/sub"]);
        File.WriteAllText(_folder["site/a.txt"], "alphabet");
        File.SetLastWriteTimeUtc(_folder["site/a.txt"], new DateTime(2020, 1, 1, 0, 0, 0, 500, DateTimeKind.Utc));
        File.WriteAllText(_folder["site/sub/a&b c"], "");
        File.WriteAllText(_folder["secret"], "outside");
        var source = $$$"""
            (def stop (chan 1))
            (def closed (chan 1))
            (def events (chan 1))
            (defn handle [{:keys [uri body]}]
              (case uri
                "/stop" (do (go (joker.time/sleep 100000000) (>! stop true)) {})
                "/header" {:headers {"A" "b\r\nC: d" "E\r\nF" "g"}}
                "/large" {:body (apply str (repeat 2049 "x"))}
                "/events" {:sse events :on-close #(>! closed (:reason %))}
                "/bad-event" {:sse (go {:id "a\nb"}) :on-close #(>! closed [(:reason %) (ex-message (:error %))])}
                "/closed" {:body (str (<! closed))}
                "/kept" (do (>! events "kept") {:body (<! events)})
                {:body (str "<" body ">")}))
            (go (joker.http/start-file-server "127.0.0.1:{{{FilePort}}}" {{{Printer.Readable(_folder["site"])}}}))
            (go (joker.http/start-server "127.0.0.1:{{{Port}}}" handle))
            (<! stop)
            """;
        _program = Task.Factory.StartNew(() => InProcess.Run(source), TaskCreationOptions.LongRunning);
        Assert.True(SpinWait.SpinUntil(() => _program.IsCompleted || Record.Exception(() => Exchange(Port, "")) is null, TimeSpan.FromMinutes(1)));
    }

    public int Port { get; } = FreePort();

    public int FilePort { get; } = FreePort();

    /// <summary>Sends the text, and gives all that comes back, with no dates.</summary>
    public static string Exchange(int port, string text)
    {
        using var client = new TcpClient(AddressFamily.InterNetwork) { ReceiveTimeout = 60_000 };
        client.Connect(IPAddress.Loopback, port);
        var stream = client.GetStream();
        stream.Write(Utf8.Encode(text));
        if (!text.Contains("Connection: close", StringComparison.Ordinal))
        {
            client.Client.Shutdown(SocketShutdown.Send);
        }

        return Regex.Replace(new StreamReader(stream).ReadToEnd(), "Date: .*\n", "");
    }

    public static string Get(int port, string path, string headers = "") => Exchange(port, $"GET {path} HTTP/1.1\r\nHost: h\r\n{headers}\r\n");

    public void Dispose()
    {
        Get(Port, "/stop");
        _program.Wait();
        _folder.Dispose();
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
