using JokerC.Stdlib.Data;
using JokerC.Stdlib.Net;

namespace JokerC.Stdlib.Http.Server;

/// <summary>Answers requests with a Joker function, which runs in turn with the rest of the program.</summary>
internal sealed class JokerHandler(string address, Callable handler, Scheduler scheduler)
{
    /// <summary>Writes a line on standard error for a failure that has no caller to go to.</summary>
    public static void Log(Exception fault)
    {
        StackGuard.Unwound();
        ProgramHost.Report(fault);
    }

    public void Answer(Exchange exchange)
    {
        Map request = RequestMap(exchange);
        Response response = scheduler.Run(() => Call(request));
        if (response.Events is { } events)
        {
            events.Send(exchange, response.Status, response.Headers, scheduler);
        }
        else
        {
            exchange.Respond(response.Status, response.Headers, Utf8.Encode(response.Body));
        }
    }

    private static Response Checked(Map response)
    {
        var given = new DataOptions(response);
        int status = given.Integer(Keyword.Intern("status"), 200, lowest: 200, highest: 999);
        var headers = new Headers();
        foreach (var (key, values) in OptionMap.Of(response.Get(Keyword.Intern("headers"))))
        {
            string name = key as string ?? throw Errors.Mismatch("a String as the name of a header", key);
            foreach (object? value in values is null or Vector or Seq or Set ? Seqs.ToArray(values) : [values])
            {
                headers.Add(name, value as string ?? throw Errors.Mismatch($"a String for the header {name}", value));
            }
        }

        if (!given.TryGet(Keyword.Intern("sse"), out object? channel))
        {
            return new Response(status, headers, given.Text(Keyword.Intern("body")) ?? "", null);
        }

        Callable? onClose = response.Get(Keyword.Intern("on-close")) is { } function ? Callable.From(function) : null;
        return new Response(status, headers, "", new EventStream(Args.As<Channel>(channel), onClose));
    }

    private Response Call(Map request)
    {
        try
        {
            return Checked(handler.Invoke(request) is { } result ? result as Map ?? throw Errors.Mismatch("a Map as the response", result) : Map.Empty);
        }
        catch (Exception fault) when (fault is not AbortException)
        {
            Log(fault);
            return new Response(500, new Headers(), "Internal server error", null);
        }
    }

    private Map RequestMap(Exchange exchange)
    {
        Request request = exchange.Request;
        var headers = new MapBuilder();
        foreach (var (name, values) in request.Headers.Fields)
        {
            headers.Set(name.ToLowerInvariant(), string.Join(',', values));
        }

        int colon = address.LastIndexOf(':');
        return Map.Of(
            Keyword.Intern("request-method"), Keyword.Intern(request.Method.ToLowerInvariant()),
            Keyword.Intern("body"), request.Body,
            Keyword.Intern("uri"), request.Path,
            Keyword.Intern("query-string"), request.Query,
            Keyword.Intern("server-name"), address[..Math.Max(colon, 0)],
            Keyword.Intern("server-port"), address[(colon + 1)..],
            Keyword.Intern("remote-addr"), exchange.RemoteHost,
            Keyword.Intern("protocol"), request.Protocol,
            Keyword.Intern("scheme"), Keyword.Intern("http"),
            Keyword.Intern("host"), request.Host,
            Keyword.Intern("headers"), headers.Build());
    }

    private sealed record Response(int Status, Headers Headers, string Body, EventStream? Events);
}
