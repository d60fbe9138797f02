using System.Net.Sockets;
using System.Text;
using JokerC.Stdlib.Data;
using JokerC.Stdlib.Net;

namespace JokerC.Stdlib.Http.Server;

/// <summary>Sends what arrives on a channel as server-sent events, until the channel or the client closes.</summary>
internal sealed class EventStream(Channel events, Callable? onClose)
{
    /// <summary>An event as it goes over the wire.</summary>
    public static string Format(object value)
    {
        var given = new DataOptions(value is string ? Map.Of(Keyword.Intern("data"), value) : value as Map ?? throw Errors.Mismatch("a String or Map as an event", value));
        var text = new StringBuilder();
        void Field(string name, string? content, bool maySpanLines)
        {
            string[] lines = content?.Split(["\r\n", "\n", "\r"], StringSplitOptions.None) ?? [];
            foreach (string line in maySpanLines || lines.Length < 2 ? lines : throw Errors.Eval($"The :{name} of an event cannot hold a line break"))
            {
                text.Append(name).Append(": ").Append(line).Append('\n');
            }
        }

        Field("", given.Text(Keyword.Intern("comment")), maySpanLines: true);
        Field("event", given.Text(Keyword.Intern("event")), maySpanLines: false);
        Field("id", given.Text(Keyword.Intern("id")), maySpanLines: false);
        Field("retry", given.Integer(Keyword.Intern("retry"), -1, lowest: 0) is >= 0 and int delay ? IntegerText.Format(delay) : null, maySpanLines: false);
        Field("data", given.Text(Keyword.Intern("data")), maySpanLines: true);
        return text.Append('\n').ToString();
    }

    public void Send(Exchange exchange, int status, Headers headers, Scheduler scheduler)
    {
        headers["Content-Type"] ??= "text/event-stream";
        headers["Cache-Control"] ??= "no-cache";
        headers["Connection"] ??= "keep-alive";
        exchange.Begin(status, headers, length: null);
        using CancellationTokenSource departure = new(), finished = new();
        Task watch = Watch(exchange.Socket, departure, finished.Token);
        try
        {
            scheduler.Run(() => Notify(Relay(exchange, departure.Token)));
        }
        finally
        {
            finished.Cancel();
            watch.Wait();
        }

        exchange.End();
    }

    // A client that leaves must be noticed even while no event is being written.
    private static async Task Watch(Socket socket, CancellationTokenSource departure, CancellationToken finished)
    {
        try
        {
            if (await socket.ReceiveAsync(new byte[1], SocketFlags.Peek, finished) > 0)
            {
                return;
            }
        }
        catch (Exception fault) when (fault is SocketException or OperationCanceledException)
        {
            // Either way there is nobody left to send to.
        }

        await departure.CancelAsync();
    }

    private static Map Reason(string name, Exception? fault = null)
    {
        var reason = Map.Of(Keyword.Intern("reason"), Keyword.Intern(name));
        return fault is null ? reason : reason.Assoc(Keyword.Intern("error"), Errors.Caught(fault));
    }

    private Map Relay(Exchange exchange, CancellationToken departure)
    {
        try
        {
            while (true)
            {
                using (Scheduler.Waiting())
                {
                    exchange.Flush();
                }

                if (departure.IsCancellationRequested || events.Take(departure) is not { } next)
                {
                    return Reason(departure.IsCancellationRequested ? "client-closed" : "channel-closed");
                }

                exchange.Queue(Utf8.Encode(Format(next)));
            }
        }
        catch (IOException fault)
        {
            return Reason("write-error", fault);
        }
        catch (JokerException fault)
        {
            JokerHandler.Log(fault);
            return Reason("error", fault);
        }
    }

    private object? Notify(Map reason)
    {
        try
        {
            return onClose?.Invoke(reason);
        }
        catch (Exception fault) when (fault is not AbortException)
        {
            JokerHandler.Log(fault);
            return null;
        }
    }
}
