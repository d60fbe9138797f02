using System.Net;

namespace JokerC.Stdlib.Http.Client;

/// <summary>HTTP_PROXY, HTTPS_PROXY and NO_PROXY as Joker reads them. .NET's default would also send loopback requests to the proxy.</summary>
internal sealed class EnvironmentProxy(Func<string, string?> environment) : IWebProxy, ICredentials
{
    public ICredentials? Credentials
    {
        get => this;
        set => throw new NotSupportedException();
    }

    public Uri? GetProxy(Uri destination) => Setting(destination.Scheme) is { } proxy ? new Uri($"{proxy.Scheme}://{proxy.Authority}") : null;

    public bool IsBypassed(Uri host) =>
        host.IsLoopback || Array.Exists(Variable("no_proxy").ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries), rule => Covers(rule, host));

    public NetworkCredential? GetCredential(Uri uri, string authType)
    {
        Uri? proxy = Array.Find([Setting("https"), Setting("http")], candidate => candidate?.Authority == uri.Authority && candidate.UserInfo.Length > 0);
        string[]? parts = proxy?.UserInfo.Split(':', 2);
        return parts is null ? null : new NetworkCredential(Uri.UnescapeDataString(parts[0]), parts.Length > 1 ? Uri.UnescapeDataString(parts[1]) : "");
    }

    private static bool Covers(string rule, Uri target)
    {
        string host = target.IdnHost;
        IPAddress? address = IPAddress.TryParse(host, out IPAddress? parsed) ? parsed : null;
        if (IPNetwork.TryParse(rule, out IPNetwork network))
        {
            return address is not null && network.Contains(address);
        }

        if (IPEndPoint.TryParse(rule, out IPEndPoint? endPoint))
        {
            return endPoint.Address.Equals(address) && (endPoint.Port == 0 || endPoint.Port == target.Port);
        }

        // A name covers itself and its subdomains; with a leading dot, only those.
        string[] parts = rule.TrimStart('*').Split(':', 2);
        bool coversHost = host == parts[0] || host.EndsWith(parts[0].StartsWith('.') ? parts[0] : "." + parts[0], StringComparison.Ordinal);
        return rule == "*" || (coversHost && (parts.Length == 1 || parts[1] == IntegerText.Format(target.Port)));
    }

    private string Variable(string name) => environment(name.ToUpperInvariant()) is { Length: > 0 } value ? value : environment(name) ?? "";

    private Uri? Setting(string scheme)
    {
        string text = Variable(scheme + "_proxy");
        return text.Length == 0 ? null
            : Uri.TryCreate(text.Contains("://", StringComparison.Ordinal) ? text : "http://" + text, UriKind.Absolute, out Uri? proxy) ? proxy
            : throw new HttpRequestException($"{scheme.ToUpperInvariant()}_PROXY is not a URL");
    }
}
