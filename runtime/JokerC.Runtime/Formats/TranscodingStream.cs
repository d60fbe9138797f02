using System.Text;

namespace JokerC.Runtime.Formats;

/// <summary>Reads some bytes and then a stream, both in another encoding, as UTF-8. It waits for no more input than it needs.</summary>
internal sealed class TranscodingStream : SequentialStream
{
    private const int ChunkBytes = 1 << 14;

    private readonly Stream? _source;
    private readonly Encoding _encoding;
    private readonly Decoder _decoder;
    private readonly byte[] _chunk = new byte[ChunkBytes];
    private readonly char[] _chars;
    private readonly byte[] _converted;
    private Action<string>? _warn;
    private ReadOnlyMemory<byte> _unconverted;
    private ReadOnlyMemory<byte> _ready;

    public TranscodingStream(byte[] first, Stream? source, Encoding encoding, Action<string> warn)
    {
        _unconverted = first;
        _source = source;
        _encoding = encoding;
        _warn = warn;
        _decoder = encoding.GetDecoder();
        _decoder.Fallback = new DecoderReplacementFallback("\uFFFD");
        _chars = new char[encoding.GetMaxCharCount(ChunkBytes) + 4];
        _converted = new byte[_chars.Length * Utf8.MaxBytesPerChar];
    }

    public override int Read(Span<byte> buffer)
    {
        while (_ready.IsEmpty && ConvertChunk())
        {
        }

        int count = Math.Min(buffer.Length, _ready.Length);
        _ready.Span[..count].CopyTo(buffer);
        _ready = _ready[count..];
        return count;
    }

    private bool ConvertChunk()
    {
        if (_unconverted.IsEmpty && _source is not null)
        {
            _unconverted = _chunk.AsMemory(0, _source.Read(_chunk));
        }

        var bytes = _unconverted.Span[..Math.Min(_unconverted.Length, ChunkBytes)];
        _unconverted = _unconverted[bytes.Length..];
        var text = _chars.AsSpan(0, _decoder.GetChars(bytes, _chars, flush: bytes.IsEmpty));
        if (_warn is not null && text.Contains('\uFFFD'))
        {
            _warn($"some bytes are not valid {_encoding.WebName}, or stand for an unknown character, and are read as U+FFFD; check :encoding");
            _warn = null;
        }

        _ready = _converted.AsMemory(0, Utf8.Encode(text, _converted));
        return !bytes.IsEmpty;
    }
}
