using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using JokerC.Runtime.Formats;

namespace JokerC.Runtime.Csv;

/// <summary>A record as a vector of strings, each decoded when it is read.</summary>
internal sealed class CsvRow : Vector, IReadOnlyList<string>
{
    // The end of each field as an int, then the text: the fields with their quoting undone and one byte between each two.
    private readonly byte[] _data;
    private readonly int _count;
    private DecodedFields _decoded;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CsvRow(ReadOnlySpan<byte> text, ReadOnlySpan<int> ends)
    {
        _count = ends.Length;
        _data = new byte[(sizeof(int) * (long)ends.Length) + text.Length + ShortStrings.Reach];
        MemoryMarshal.AsBytes(ends).CopyTo(_data);
        text.CopyTo(_data.AsSpan(sizeof(int) * ends.Length));
    }

    public override int Count => _count;

    public override object? this[int index]
    {
        get
        {
            if (_decoded.Find(index) is { } known)
            {
                return known;
            }

            var (start, length) = Locate(index);
            return _decoded.Note(index, _count, ShortStrings.Decode(_data, start, length), length >= DecodedFields.CostlyLength);
        }
    }

    string IReadOnlyList<string>.this[int index] =>
        (uint)index < (uint)_count ? (string)this[index]! : throw new ArgumentOutOfRangeException(nameof(index));

    public ReadOnlySpan<byte> BytesAt(int index)
    {
        var (start, length) = Locate(index);
        return _data.AsSpan(start, length);
    }

    /// <summary>Copies a field's bytes to output, unless any of them is in the class.</summary>
    public bool TryCopy<TClass>(int index, ByteBuffer output, TClass refused)
        where TClass : struct, IByteClass
    {
        var (start, length) = Locate(index);
        return output.TryAppendPadded(_data.AsSpan(start), length, refused);
    }

    IEnumerator<string> IEnumerable<string>.GetEnumerator() => Streams.Enumerate<string>(Walk()).GetEnumerator();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Start, int Length) Locate(int index)
    {
        var ends = MemoryMarshal.Cast<byte, int>(_data.AsSpan(0, sizeof(int) * _count));
        int start = index == 0 ? 0 : ends[index - 1] + 1;
        return ((sizeof(int) * _count) + start, ends[index] - start);
    }
}
