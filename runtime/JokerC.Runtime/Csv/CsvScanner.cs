using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Csv;

/// <summary>
/// Splits the next record into fields without consuming it, so indexes count from the reader's first unread byte. A vector
/// pass takes the leading fields that are plain and buffered, which is mostly all of them; the general path takes the rest.
/// </summary>
internal abstract unsafe partial class CsvScanner
{
    private readonly InputReader _input;
    private readonly CsvReadOptions _options;
    private readonly Quoting _quoting;
    private readonly ByteBuffer _text = new();
    private int[] _ends = new int[256];
    private int _count;
    private bool _allowsPlainPass;

    // Whether the fields of the last record stand in the input as they are, and not in _text.
    private bool _isInPlace;

    private CsvScanner(InputReader input, CsvReadOptions options)
    {
        _input = input;
        _options = options;
        _comment = options.Comment is { Value: not 0 } comment ? Delimiters.Encode(comment, ":comment") : [];
        _quoting = new Quoting(options.Quote, options.Escape);
        _quoting.RequireDifferent(_comment, ":comment");
    }

    public InputReader Input => _input;

    public CsvReadOptions Options => _options;

    /// <summary>The bytes between two fields.</summary>
    public byte[] Delimiter
    {
        get;
        set
        {
            _quoting.RequireDifferent(value, "the delimiter");
            field = value.AsSpan().SequenceEqual(_comment)
                ? throw Errors.Eval(":comment cannot be the same as the delimiter")
                : value;
        }
    } = [(byte)','];

    public Quoting Quoting => _quoting;

    /// <summary>How many fields the record that was last split has.</summary>
    public int FieldCount => _count;

    public static CsvScanner Create(InputReader input, CsvReadOptions options) =>
        Vector256.IsHardwareAccelerated ? Create<DoubleLanes<Lanes256>>(input, options)
        : Vector128.IsHardwareAccelerated ? Create<DoubleLanes<DoubleLanes<Lanes128>>>(input, options)
        : Create<PlainLanes>(input, options);

    public static CsvScanner Create<TLanes>(InputReader input, CsvReadOptions options)
        where TLanes : struct, ILanes => new Specialized<TLanes>(input, options);

    /// <summary>The record at the first unread byte, and its length with its line end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CsvRow Scan(out int length)
    {
        length = Split();
        return BuildRow();
    }

    /// <summary>A copy of the record that was last split, which must still be unread.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CsvRow BuildRow() => new(_isInPlace ? _input.Buffered[.._ends[_count - 1]] : _text.Written, _ends.AsSpan(0, _count));

    /// <summary>Finds the fields of the record at the first unread byte, and gives its length with its line end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Split()
    {
        int length;
        _count = 0;
        if (_allowsPlainPass)
        {
            ReadOnlySpan<byte> unread = _input.Buffered;
            int stop;
            fixed (byte* start = unread)
            {
                stop = TakePlainFields(start, Math.Min(unread.Length, _options.MaxRecordBytes));
            }

            length = stop + unread[stop..] switch
            {
                [(byte)'\n', ..] => 1,
                [(byte)'\r', (byte)'\n', ..] => 2,
                _ => 0,
            };
            if (length > stop)
            {
                _ends[_count++] = stop;
                _isInPlace = true;
                return length;
            }
        }

        length = TakeOtherFields();
        _allowsPlainPass = _allowsPlainPass || (Delimiter.Length == 1 && !_options.TrimLeadingSpace && _quoting.AddsNoMark);
        _isInPlace = false;
        return length;
    }

    public DataFormatException Refuse(int index, string problem) => new("CSV", _input.Name, _input.PositionAt(index), problem);

    /// <summary>Notes the end of each field up to the first quote, CR or LF, and gives the index of that, or else limit.</summary>
    protected abstract int TakePlainFields(byte* start, int limit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TakePlainFields<TLanes>(byte* start, int limit)
        where TLanes : struct, ILanes
    {
        byte delimiter = Delimiter[0];
        int count = 0;
        for (int block = 0; block < limit; block += TLanes.Width)
        {
            if (count + TLanes.Width >= _ends.Length)
            {
                Array.Resize(ref _ends, 2 * _ends.Length);
            }

            int[] ends = _ends;
            for (ulong stops = TLanes.CsvStops(start + block, delimiter); stops != 0; stops &= stops - 1)
            {
                int stop = block + BitOperations.TrailingZeroCount(stops);
                if (start[stop] != delimiter || stop >= limit)
                {
                    _count = count;
                    return Math.Min(stop, limit);
                }

                ends[count++] = stop;
            }
        }

        _count = count;
        return limit;
    }

    private sealed class Specialized<TLanes>(InputReader input, CsvReadOptions options) : CsvScanner(input, options)
        where TLanes : struct, ILanes
    {
        protected override int TakePlainFields(byte* start, int limit) => TakePlainFields<TLanes>(start, limit);
    }
}
