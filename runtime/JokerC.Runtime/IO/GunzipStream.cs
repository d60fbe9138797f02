using System.IO.Compression;

namespace JokerC.Runtime.IO;

/// <summary>
/// Unpacks gzip, of any number of members, and throws if it is cut off. GZipStream notices that only under a switch for
/// the whole process. So one more member is fed to it after the source: that unpacks rightly only if the source was whole.
/// </summary>
internal sealed class GunzipStream : SequentialStream, IReadySource
{
    // This many packed bytes unpack to something, so the unpacker will not wait for more.
    private const int EnoughPackedBytes = 1 << 10;

    // Damage loses what the same call has unpacked. A buffer of its own keeps that apart from how much a caller asks for.
    private readonly byte[] _unpacked = new byte[1 << 15];
    private readonly InputReader _packed;
    private readonly Feed _feed;
    private readonly GZipStream _unpacker;
    private ReadOnlyMemory<byte> _ready;
    private bool _hasStarted;
    private bool _hasEnded;
    private string? _fault;

    public GunzipStream(InputReader packed)
    {
        _packed = packed;
        _feed = new Feed(packed);
        _unpacker = new GZipStream(_feed, CompressionMode.Decompress);
    }

    public static ReadOnlySpan<byte> Signature => [0x1F, 0x8B];

    private static ReadOnlySpan<byte> LastText => "the end"u8;

    private static ReadOnlySpan<byte> LastMember =>
    [
        0x1F, 0x8B, 0x08, 0x00, 0x00, 0x00, 0x00, 0x00, 0x02, 0x03,
        0x2B, 0xC9, 0x48, 0x55, 0x48, 0xCD, 0x4B, 0x01, 0x00,
        0xD1, 0x1B, 0xB1, 0x6F, 0x07, 0x00, 0x00, 0x00,
    ];

    public override int Read(Span<byte> buffer)
    {
        if (!_hasStarted)
        {
            _fault = _packed.Require(Signature.Length) && _packed.Buffered.StartsWith(Signature) ? null : "the input is not gzip";
            _hasStarted = true;
        }

        if (_ready.IsEmpty && !_hasEnded && _fault is null)
        {
            _ready = _unpacked.AsMemory(0, Unpack(_unpacked));
        }

        return _fault is null ? ReadReady(buffer) : throw Errors.Eval(_packed.Name is null ? _fault : $"{_packed.Name}: {_fault}");
    }

    public int ReadReady(Span<byte> buffer)
    {
        int total = 0;
        while (total < buffer.Length && (!_ready.IsEmpty || TryUnpackReady()))
        {
            int count = Math.Min(_ready.Length, buffer.Length - total);
            _ready.Span[..count].CopyTo(buffer[total..]);
            _ready = _ready[count..];
            total += count;
        }

        return total;
    }

    public void RequireOpen() => (_packed.Source as IReadySource)?.RequireOpen();

    private bool TryUnpackReady()
    {
        if (!_hasStarted || _hasEnded || _fault is not null)
        {
            return false;
        }

        if (_packed.Buffered.Length < EnoughPackedBytes)
        {
            _packed.FillIfReady();
        }

        _ready = _unpacked.AsMemory(0, _packed.Buffered.Length < EnoughPackedBytes ? 0 : Unpack(_unpacked));
        return !_ready.IsEmpty;
    }

    private int Unpack(Span<byte> buffer)
    {
        const string CutOff = "the gzip data is cut off";
        try
        {
            // The unpacker asks for more only when it has given all it can, so what comes after the end is not the source's.
            int count = _unpacker.Read(buffer);
            if (_feed.HasEnded)
            {
                _hasEnded = true;
                _fault = IsLastText(buffer[..count]) ? null : CutOff;
                return 0;
            }

            _fault = count == 0 ? "the gzip data is followed by bytes that are not gzip" : null;
            return count;
        }
        catch (InvalidDataException)
        {
            _fault = _feed.HasEnded ? CutOff : "the gzip data is damaged";
            return 0;
        }
    }

    private bool IsLastText(ReadOnlySpan<byte> start)
    {
        Span<byte> rest = stackalloc byte[LastText.Length + 1];
        int count = _unpacker.ReadAtLeast(rest, rest.Length, throwOnEndOfStream: false);
        return LastText.StartsWith(start) && LastText[start.Length..].SequenceEqual(rest[..count]);
    }

    /// <summary>The packed bytes, and then the last member.</summary>
    private sealed class Feed(InputReader packed) : SequentialStream
    {
        private int _lastBytesGiven;

        public bool HasEnded { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            HasEnded = HasEnded || !packed.Require(1);
            ReadOnlySpan<byte> ready = HasEnded ? LastMember[_lastBytesGiven..] : packed.Buffered;
            int count = Math.Min(ready.Length, buffer.Length);
            ready[..count].CopyTo(buffer);
            if (HasEnded)
            {
                _lastBytesGiven += count;
            }
            else
            {
                packed.Advance(count);
            }

            return count;
        }
    }
}
