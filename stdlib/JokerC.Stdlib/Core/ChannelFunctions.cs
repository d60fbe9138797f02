namespace JokerC.Stdlib.Core;

/// <summary>Channels and go blocks.</summary>
[Library("joker.core")]
internal static class ChannelFunctions
{
    [Function("chan", Doc = "A channel that holds up to n values; with no n, each sender waits for a taker.")]
    public static Channel Make() => new(0);

    [Function("chan")]
    public static Channel Make(long n) => n >= 0 ? new Channel(n) : throw Errors.Eval("The size of a channel cannot be negative");

    [Function(">!", Mutates = true, Doc = "Sends val, which must not be nil, waiting until there is room. False if the channel is closed.")]
    public static bool Send(Channel ch, object? val) => ch.Send(val ?? throw Errors.Eval("Can't put nil on a channel"));

    [Function("<!", Mutates = true, Doc = "Takes the next value from a channel, waiting for one. Nil once it is closed and empty.")]
    public static object? Take(Channel ch) => ch.Take();

    [Function("close!", Mutates = true, Doc = "Closes a channel. The values it holds can still be taken.")]
    public static void Close(Channel ch) => ch.Close();

    [Function("go__", Private = true, Doc = "Starts body as a go block, and gives the channel of its result.")]
    public static Channel Go(Callable body) => Channel.Go(body);
}
