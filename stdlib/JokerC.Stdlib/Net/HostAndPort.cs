using System.Globalization;

namespace JokerC.Stdlib.Net;

/// <summary>An address such as <c>example.com:25</c>, <c>[::1]:80</c> or <c>:8080</c>. The host has no brackets, and may be empty.</summary>
internal readonly record struct HostAndPort(string Host, int Port)
{
    public static HostAndPort Parse(string address)
    {
        int colon = address.LastIndexOf(':');
        string host = address[..Math.Max(colon, 0)];
        bool hasBrackets = host is ['[', .., ']'];
        return colon >= 0 && (hasBrackets || !host.Contains(':')) && PortOf(address[(colon + 1)..]) is { } port
            ? new HostAndPort(hasBrackets ? host[1..^1] : host, port)
            : throw Errors.Eval($"The address {GoQuote.Quote(address)} is not of the form host:port");
    }

    private static int? PortOf(string text) => text switch
    {
        "http" => 80,
        "https" => 443,
        "smtp" => 25,
        "submission" => 587,
        "pop3" => 110,
        "pop3s" => 995,
        _ => ushort.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out ushort port) ? port : null,
    };
}
