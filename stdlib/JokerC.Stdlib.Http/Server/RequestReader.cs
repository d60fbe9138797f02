using System.Globalization;
using JokerC.Stdlib.Encodings;
using JokerC.Stdlib.Net;

namespace JokerC.Stdlib.Http.Server;

/// <summary>A request that has arrived whole. Its path is decoded, and its query is not.</summary>
internal sealed record Request(string Method, string Path, string Query, string Protocol, string Host, Headers Headers, string Body);

/// <summary>A request that no handler gets to see.</summary>
internal sealed class RefusedRequestException(int status, string reason) : Exception(reason)
{
    public int Status => status;
}

/// <summary>Parses HTTP/1.0 and HTTP/1.1 requests.</summary>
internal static class RequestReader
{
    private const int MostHeaderBytes = 1 << 20;
    private const int MostChunkLineBytes = 4096;

    // A body becomes one string, which cannot be much longer.
    private const int MostBodyBytes = 1_000_000_000;

    /// <summary>The next request, or null if the client has finished.</summary>
    public static Request? Read(Stream input, Stream output)
    {
        try
        {
            // Some clients put a blank line after a body.
            string? line = WireLines.Read(input, MostHeaderBytes);
            line = line is "" ? WireLines.Read(input, MostHeaderBytes) : line;
            return line is null ? null : Read(line, input, output);
        }
        catch (Exception fault) when (fault is InvalidDataException or JokerException)
        {
            throw Bad(fault.Message);
        }
    }

    private static RefusedRequestException Bad(string reason) => new(400, reason);

    private static bool HasControls(string text) => text.Replace('\t', ' ').AsSpan().ContainsAnyInRange('\0', '\u001F');

    private static Request Read(string line, Stream input, Stream output)
    {
        if (line.Split(' ') is not [var method, var target, var protocol] || !Headers.IsToken(method) || HasControls(target) || !protocol.StartsWith("HTTP/", StringComparison.Ordinal))
        {
            throw Bad("malformed request line");
        }

        if (protocol is not ("HTTP/1.0" or "HTTP/1.1"))
        {
            throw new RefusedRequestException(505, "this server speaks HTTP/1.1");
        }

        Headers headers = ReadHeaders(input);
        if (headers.Fields.GetValueOrDefault("Host") is { Count: > 1 } || (headers["Host"] is null && protocol == "HTTP/1.1"))
        {
            throw Bad("one Host header is required");
        }

        string host = headers["Host"] ?? "";
        headers["Host"] = null;
        if (target is not (['/', ..] or "*"))
        {
            string rest = target.Split("://", 2) is [_, var afterScheme] ? afterScheme : throw Bad("malformed request target");
            int end = rest.AsSpan().IndexOfAny('/', '?') is >= 0 and int found ? found : rest.Length;
            (host, target) = (rest[..end], rest[end..]);
        }

        string[] parts = target.Split('?', 2);
        string path = UrlFunctions.PathUnescape(parts[0]);
        return new Request(method, path, parts.Length > 1 ? parts[1] : "", protocol, host, headers, ReadBody(headers, protocol, input, output));
    }

    private static Headers ReadHeaders(Stream input)
    {
        var headers = Headers.Read(input, MostHeaderBytes, out bool isClosed);
        foreach (var (name, values) in headers.Fields)
        {
            if (!Headers.IsToken(name) || values.Exists(HasControls))
            {
                throw Bad($"invalid header {GoQuote.Quote(name)}");
            }
        }

        return isClosed ? headers : throw new EndOfStreamException();
    }

    private static string ReadBody(Headers headers, string protocol, Stream input, Stream output)
    {
        List<string>? codings = headers.Fields.GetValueOrDefault("Transfer-Encoding"), lengths = headers.Fields.GetValueOrDefault("Content-Length");
        if (codings is not null && !(codings is [var coding] && coding.Equals("chunked", StringComparison.OrdinalIgnoreCase)))
        {
            throw new RefusedRequestException(501, "unsupported transfer encoding");
        }

        // A proxy in front might frame an ambiguous request differently, and take part of it for the next one.
        long length = 0;
        if (lengths is not null && (codings is not null || lengths.Exists(other => other != lengths[0]) || !long.TryParse(lengths[0], NumberStyles.None, CultureInfo.InvariantCulture, out length)))
        {
            throw Bad("bad Content-Length");
        }

        if (protocol == "HTTP/1.1" && headers.Mentions("Expect", "100-continue") && length <= MostBodyBytes)
        {
            output.Write("HTTP/1.1 100 Continue\r\n\r\n"u8);
        }

        var body = new MemoryStream();
        Append(input, body, (ulong)length);
        if (codings is not null)
        {
            ReadChunks(input, body);
            headers["Transfer-Encoding"] = null;
        }

        return Utf8.Decode(body.GetBuffer().AsSpan(0, (int)body.Length));
    }

    private static void ReadChunks(Stream input, MemoryStream body)
    {
        while (true)
        {
            string digits = WireLines.Read(input, MostChunkLineBytes)?.Split(';')[0].TrimEnd(' ', '\t') ?? throw new EndOfStreamException();
            if (!ulong.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ulong size))
            {
                throw Bad("malformed chunk size");
            }

            if (size == 0)
            {
                ReadHeaders(input);
                return;
            }

            Append(input, body, size);
            if (WireLines.Read(input, MostChunkLineBytes) != "")
            {
                throw Bad("a chunk is longer than its size");
            }
        }
    }

    private static void Append(Stream input, MemoryStream body, ulong count)
    {
        if (count > (ulong)(MostBodyBytes - body.Length))
        {
            throw new RefusedRequestException(413, "the body is too large");
        }

        StreamPieces.Copy(input, body, (long)count);
    }
}
