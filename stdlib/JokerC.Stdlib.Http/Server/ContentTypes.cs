using System.Text;

namespace JokerC.Stdlib.Http.Server;

/// <summary>Finds the media type of a body from a file's extension, or from its first bytes as the WHATWG's MIME sniffing does.</summary>
internal static class ContentTypes
{
    public const int SampleBytes = 512;
    public const string Html = "text/html; charset=utf-8";
    public const string Text = "text/plain; charset=utf-8";

    private const string Xml = "text/xml; charset=utf-8";

    private static readonly string[] HtmlStarts =
        ["<!DOCTYPE HTML", "<HTML", "<HEAD", "<SCRIPT", "<IFRAME", "<H1", "<DIV", "<FONT", "<TABLE", "<A", "<STYLE", "<TITLE", "<B", "<BODY", "<BR", "<P", "<!--"];

    // One character is one byte, and ? stands for any.
    private static readonly (string Start, string Type)[] Signatures =
    [
        ("%PDF-", "application/pdf"), ("%!PS-Adobe-", "application/postscript"),
        ("\u00FE\u00FF", "text/plain; charset=utf-16be"), ("\u00FF\u00FE", "text/plain; charset=utf-16le"), ("\u00EF\u00BB\u00BF", Text),
        ("\0\0\u0001\0", "image/x-icon"), ("\0\0\u0002\0", "image/x-icon"), ("BM", "image/bmp"), ("GIF87a", "image/gif"), ("GIF89a", "image/gif"),
        ("RIFF????WEBPVP", "image/webp"), ("\u0089PNG\r\n\u001A\n", "image/png"), ("\u00FF\u00D8\u00FF", "image/jpeg"),
        ("FORM????AIFF", "audio/aiff"), ("ID3", "audio/mpeg"), ("OggS\0", "application/ogg"), ("MThd\0\0\0\u0006", "audio/midi"),
        ("RIFF????AVI ", "video/avi"), ("RIFF????WAVE", "audio/wave"), ("????ftypmp4", "video/mp4"), ("\u001AE\u00DF\u00A3", "video/webm"),
        ("\0\u0001\0\0", "font/ttf"), ("OTTO", "font/otf"), ("ttcf", "font/collection"), ("wOFF", "font/woff"), ("wOF2", "font/woff2"),
        ("\u001F\u008B\b", "application/x-gzip"), ("PK\u0003\u0004", "application/zip"), ("Rar!\u001A\a", "application/x-rar-compressed"), ("\0asm", "application/wasm"),
    ];

    public static string? OfExtension(string extension) => extension.ToLowerInvariant() switch
    {
        ".html" or ".htm" => Html,
        ".txt" => Text,
        ".xml" => Xml,
        ".js" or ".mjs" => "text/javascript; charset=utf-8",
        ".md" => "text/markdown; charset=utf-8",
        (".css" or ".csv") and var text => $"text/{text[1..]}; charset=utf-8",
        (".json" or ".pdf" or ".wasm" or ".zip") and var application => "application/" + application[1..],
        (".avif" or ".bmp" or ".gif" or ".jpeg" or ".png" or ".webp") and var image => "image/" + image[1..],
        (".otf" or ".ttf" or ".woff" or ".woff2") and var font => "font/" + font[1..],
        (".mp4" or ".webm") and var video => "video/" + video[1..],
        (".flac" or ".ogg" or ".wav") and var audio => "audio/" + audio[1..],
        ".jpg" => "image/jpeg",
        ".svg" => "image/svg+xml",
        ".ico" => "image/vnd.microsoft.icon",
        ".mp3" => "audio/mpeg",
        ".gz" => "application/gzip",
        ".xhtml" => "application/xhtml+xml",
        _ => null,
    };

    public static string Guess(ReadOnlySpan<byte> body)
    {
        string sample = Encoding.Latin1.GetString(body[..Math.Min(body.Length, SampleBytes)]);
        string markup = sample.TrimStart('\t', '\n', '\f', '\r', ' ');
        if (Array.Exists(HtmlStarts, tag => markup.StartsWith(tag, StringComparison.OrdinalIgnoreCase) && markup.AsSpan(tag.Length) is [' ' or '>', ..]))
        {
            return Html;
        }

        return markup.StartsWith("<?xml", StringComparison.Ordinal) ? Xml
            : Array.Find(Signatures, signature => Matches(sample, signature.Start)).Type ?? (IsBinary(sample) ? "application/octet-stream" : Text);
    }

    private static bool Matches(string sample, string signature)
    {
        for (int i = 0; i < signature.Length; i++)
        {
            if (i == sample.Length || (signature[i] != '?' && signature[i] != sample[i]))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsBinary(ReadOnlySpan<char> sample) =>
        sample.ContainsAnyInRange('\0', '\b') || sample.Contains('\v') || sample.ContainsAnyInRange('\u000E', '\u001A') || sample.ContainsAnyInRange('\u001C', '\u001F');
}
