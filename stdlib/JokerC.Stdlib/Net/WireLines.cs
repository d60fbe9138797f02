using System.Runtime.InteropServices;

namespace JokerC.Stdlib.Net;

/// <summary>Reads the lines of a text protocol, leaving the stream just after each.</summary>
internal static class WireLines
{
    /// <summary>The next line without its LF or CRLF; null at the end of the stream.</summary>
    public static string? Read(Stream stream, int mostBytes) => ReadWithEnding(stream, mostBytes) is { } line ? WithoutEnding(line) : null;

    public static string WithoutEnding(string line) => line is [.., '\r', '\n'] ? line[..^2] : line is [.., '\n'] ? line[..^1] : line;

    public static string? ReadWithEnding(Stream stream, int mostBytes)
    {
        List<byte> line = [];
        while (line is not [.., (byte)'\n'] && stream.ReadByte() is >= 0 and int next)
        {
            line.Add(line.Count < mostBytes ? (byte)next : throw new InvalidDataException("a line is too long"));
        }

        return line.Count > 0 ? Utf8.Decode(CollectionsMarshal.AsSpan(line)) : null;
    }
}
